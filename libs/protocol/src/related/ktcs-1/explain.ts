import type { Text } from '@gwanje/texts';
import { both, type FieldList, hex, plain } from '../../explain/field-list';
import { STX } from '../../frames/frame';
import { text } from '../../text';
import { indicatorsByCell } from '../chart';
import { ChartFields } from '../chart-fields';
import { FIELD_NAMES, UNKNOWN_MESSAGE, unreadData } from '../explain';
import { gistOf, hexWord } from '../functions';
import type { RelatedProtocol } from '../protocol';
import {
  KTCS1_CAPACITY,
  KTCS1_FUNCTIONS,
  KTCS1_SETTINGS,
  KTCS1_TYPES,
  Ktcs1Codec,
  type Ktcs1Message,
  PLACES_IN_A_TYPE,
} from './codec';

function nameOf(at: number): Text {
  const type = Math.floor(at / PLACES_IN_A_TYPE);
  return plain(`${KTCS1_TYPES[type - 1] ?? `Type ${type}`} #${at % PLACES_IN_A_TYPE}`);
}

export const KTCS1: RelatedProtocol = {
  settings: KTCS1_SETTINGS,
  dialect: ['crc', 'byteOrder'],
  chart: { cells: 'codes', lastPlace: () => PLACES_IN_A_TYPE - 1, types: KTCS1_TYPES },
  framing: (format) => new Ktcs1Codec(format).envelope,
  checkProblem: (frame, format) => new Ktcs1Codec(format).envelope.crcProblem(frame),
  describe(bytes, list, context) {
    const codec = new Ktcs1Codec(context);
    const frame = codec.envelope.read(bytes);
    const { seq, code, data } = frame;
    const type = codec.typeOf(code);
    const name = type ? KTCS1_FUNCTIONS[type].name : UNKNOWN_MESSAGE;
    list.add(1, plain('STX'), hex(STX));
    list.add(2, FIELD_NAMES.length, data.length);
    list.add(1, FIELD_NAMES.seq, seq);
    list.add(2, plain('OP Code'), both`${hexWord(code)} ${name}`);

    const message = codec.decode(frame);
    if (!('type' in message)) {
      const contents = unreadData(message, data, list, { code: 4, length: 1, data: 6 });
      codec.envelope.listTrailer(bytes, list);
      return { seq, code, name, ...contents };
    }
    const summary = listData(message, list, new ChartFields(list, context, nameOf));
    codec.envelope.listTrailer(bytes, list);
    const chart = context.terms?.chart;
    // The answer to the periodic request has the code of a change, and is told by its length.
    const listsAll =
      message.type === 'states' &&
      chart !== undefined &&
      message.cells.length >= Math.min(indicatorsByCell(chart).size, KTCS1_CAPACITY.cells);
    const gist = {
      ...gistOf(message, KTCS1_FUNCTIONS),
      ...(listsAll && { listsAll, weight: 'routine' as const }),
    };
    return { seq, code, name, summary, gist };
  },
};

function listData(message: Ktcs1Message, list: FieldList, fields: ChartFields): Text {
  if (message.type === 'states') return fields.indications(message.cells, 4);
  if (message.type !== 'requestAll') return plain('');
  list.add(2, text('First code', '첫 코드'), message.first);
  list.add(2, text('Number of codes', '코드 수'), message.count);
  return text(`${message.count} codes`, `코드 ${message.count}개`);
}
