import { type Text, translate } from '@gwanje/texts';
import { bilingual, type FieldList, untranslated } from '../../explain/field-list';
import { hexLiteral, toHex } from '../../hex';
import { checkByteProblem } from '../check-byte';
import { meaningOf } from '../function-codes';
import { byteName, PointMapFields } from '../point-map-fields';
import type { FrameDescription, RelatedProtocol } from '../protocol';
import {
  A_TYPE_FUNCTIONS,
  A_TYPE_HEADER_BYTES,
  A_TYPE_SETTINGS,
  ATypeCodec,
  type ATypeMessage,
} from './codec';

const HEADER = translate('frame.header');
const SPARE = translate('frame.spare');
const UNPUBLISHED = translate('frame.unpublished');

export const A_TYPE: RelatedProtocol = {
  settings: A_TYPE_SETTINGS,
  dialect: ['byteOrder'],
  chart: { cells: 'bytes', lastPlace: () => 0xffff, hasControls: true },
  framing: (format) => new ATypeCodec(format),
  checkProblem: (frame, format) =>
    checkByteProblem(new ATypeCodec(format).settings.check, frame, frame.length - 1),
  describe(bytes, list, context) {
    const codec = new ATypeCodec(context);
    const [code = 0] = bytes;
    const message = codec.decode(codec.read(bytes));
    if ('type' in message && bytes.length === 1) return character(message, code, list);
    const type = codec.typeOf(code);
    const name = type ? A_TYPE_FUNCTIONS[type].name : HEADER;
    // The paper requires only ten bytes and a BCC, so a header with unknown contents is still valid.
    let contents: Pick<FrameDescription, 'summary' | 'gist'>;
    if (type && 'type' in message) {
      list.add(1, translate('frame.function'), bilingual`${hexLiteral(code)} ${name}`);
      const summary = listData(message, bytes, list, new PointMapFields(list, context, byteName));
      contents = { summary, gist: meaningOf({ ...message, type }, A_TYPE_FUNCTIONS) };
    } else {
      list.add(A_TYPE_HEADER_BYTES, HEADER, toHex(bytes.subarray(0, -1)));
      contents = { summary: UNPUBLISHED, gist: { message: { type: 'header' }, weight: 'news' } };
    }
    list.add(1, untranslated('BCC'), hexLiteral(bytes.at(-1) ?? 0));
    return { code, name, ...contents };
  },
};

function character(message: ATypeMessage, code: number, list: FieldList): FrameDescription {
  const name = untranslated(message.type.toUpperCase());
  list.add(1, name, hexLiteral(code));
  const weight = message.type === 'nak' ? 'fault' : 'routine';
  return { code, name, summary: untranslated(''), gist: { message, weight } };
}

function listData(message: ATypeMessage, bytes: Uint8Array, list: FieldList, fields: PointMapFields): Text {
  const spare = (from: number): Text =>
    list.add(A_TYPE_HEADER_BYTES - from, SPARE, toHex(bytes.subarray(from, A_TYPE_HEADER_BYTES)));
  if (message.type === 'control') {
    const summary = fields.control(message.cell, 5);
    spare(6);
    return summary;
  }
  if (message.type !== 'request' && message.type !== 'all') {
    list.add(A_TYPE_HEADER_BYTES - 1, HEADER, toHex(bytes.subarray(1, -1)));
    return UNPUBLISHED;
  }
  const count = message.type === 'all' ? message.states.length : message.count;
  list.add(2, translate('frame.firstByte'), message.first);
  list.add(2, translate('frame.numberOfBytes'), count);
  spare(5);
  if (message.type === 'all') return fields.buffer(message.first, message.states);
  const last = message.first + count - 1;
  return translate('frame.byteRange', { first: message.first, last });
}
