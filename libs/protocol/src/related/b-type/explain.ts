import { type Text, translate } from '@gwanje/texts';
import { bilingual, untranslated } from '../../explain/field-list';
import { hexLiteral, toHex } from '../../hex';
import { checkByteProblem } from '../check-byte';
import { UNKNOWN_MESSAGE } from '../explain';
import { meaningOf } from '../function-codes';
import { byteName, PointMapFields } from '../point-map-fields';
import type { FrameDescription, RelatedProtocol } from '../protocol';
import { B_TYPE_FUNCTIONS, B_TYPE_HEADER_BYTES, B_TYPE_SETTINGS, BTypeCodec } from './codec';
import { escapedLength } from './escape';

const addressOf = (byte: number): Text =>
  translate('frame.boardAddress', { type: byte >> 4, id: byte & 0xf });

export const B_TYPE: RelatedProtocol = {
  settings: B_TYPE_SETTINGS,
  dialect: [],
  chart: {
    cells: 'bytes',
    lastPlace: ({ firstBoard = 0, boardBytes = 1 }) => (0x100 - firstBoard) * boardBytes - 1,
    hasControls: true,
  },
  framing: (format) => new BTypeCodec(format),
  checkProblem(frame, format) {
    const codec = new BTypeCodec(format);
    return checkByteProblem(codec.settings.check, codec.read(frame).data, frame.length - 1);
  },
  describe(bytes, list, context) {
    const codec = new BTypeCodec(context);
    const frame = codec.read(bytes);
    const { code, data: whole } = frame;
    const [to = 0, from = 0, typeByte = 0, length = 0] = whole;
    const [type, long] = [codec.typeOf(code), codec.isLong(typeByte)];
    const name = type ? B_TYPE_FUNCTIONS[type].name : UNKNOWN_MESSAGE;
    const size = (...values: number[]): number => escapedLength(values);
    list.add(3, translate('frame.destinationAddress'), addressOf(to));
    list.add(size(from), translate('frame.source'), addressOf(from));
    const typeAt = 3 + size(from);
    const form = long ? 'Long' : 'Short';
    list.add(size(typeByte), translate('frame.function'), bilingual`${hexLiteral(code)} ${name} (${form})`);
    if (long) list.add(size(length), translate('frame.length'), length);

    const data = whole.subarray(B_TYPE_HEADER_BYTES, -1);
    const message = codec.decode(frame);
    const fields = new PointMapFields(list, context, byteName);
    let contents: Pick<FrameDescription, 'summary' | 'gist' | 'problem'>;
    if ('type' in message) {
      const { to, from } = message;
      const board = B_TYPE_FUNCTIONS[message.type].sender === 'master' ? to : from;
      const first = codec.firstOf(board);
      let summary = translate('frame.board', { board: hexLiteral(board) });
      if (message.type === 'all')
        summary = bilingual`${summary}, ${fields.buffer(first, message.states, ({ value }) => size(value))}`;
      if (message.type === 'control')
        summary = fields.control({ ...message.cell, at: first + message.cell.at }, size(...data));
      contents = { summary, gist: meaningOf(message, B_TYPE_FUNCTIONS) };
    } else {
      if (data.length > 0) list.add(size(...data), translate('frame.data'), toHex(data));
      contents = { summary: message.text, problem: { ...message, offset: typeAt } };
    }
    const check = whole.at(-1) ?? 0;
    list.add(size(check), untranslated('Checksum'), hexLiteral(check));
    return { code, name, ...contents };
  },
};
