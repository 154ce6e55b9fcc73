import type { Text } from '@gwanje/texts';
import { both, type FieldList, hex, plain } from '../../explain/field-list';
import { toHex } from '../../hex';
import { text } from '../../text';
import { byteName, ChartFields } from '../chart-fields';
import { checkByteProblem } from '../checks';
import { FIELD_NAMES } from '../explain';
import { gistOf } from '../functions';
import type { Reading, RelatedProtocol } from '../protocol';
import {
  A_TYPE_FUNCTIONS,
  A_TYPE_HEADER_BYTES,
  A_TYPE_SETTINGS,
  ATypeCodec,
  type ATypeMessage,
} from './codec';

const HEADER = text('Header', '헤더 메시지');
const SPARE = text('Spare', '예비');
const UNPUBLISHED = text('its contents are not published', '내용은 공개되지 않음');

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
    // Ten bytes and a BCC are all that the paper asks of a header, so one that we cannot read is no fault.
    let contents: Pick<Reading, 'summary' | 'gist'>;
    if (type && 'type' in message) {
      list.add(1, FIELD_NAMES.function, both`${hex(code)} ${name}`);
      const summary = listData(message, bytes, list, new ChartFields(list, context, byteName));
      contents = { summary, gist: gistOf({ ...message, type }, A_TYPE_FUNCTIONS) };
    } else {
      list.add(A_TYPE_HEADER_BYTES, HEADER, toHex(bytes.subarray(0, -1)));
      contents = { summary: UNPUBLISHED, gist: { message: { type: 'header' }, weight: 'news' } };
    }
    list.add(1, plain('BCC'), hex(bytes.at(-1) ?? 0));
    return { code, name, ...contents };
  },
};

function character(message: ATypeMessage, code: number, list: FieldList): Reading {
  const name = plain(message.type.toUpperCase());
  list.add(1, name, hex(code));
  return {
    code,
    name,
    summary: plain(''),
    gist: { message, weight: message.type === 'nak' ? 'fault' : 'routine' },
  };
}

function listData(message: ATypeMessage, bytes: Uint8Array, list: FieldList, fields: ChartFields): Text {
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
  list.add(2, text('First byte', '첫 바이트'), message.first);
  list.add(2, text('Number of bytes', '바이트 수'), count);
  spare(5);
  if (message.type === 'all') return fields.buffer(message.first, message.states);
  const last = message.first + count - 1;
  return text(`bytes ${message.first} to ${last}`, `바이트 ${message.first}~${last}`);
}
