import { type Text, translate } from '@gwanje/texts';
import { bilingual, type FieldList, untranslated } from '../../explain/field-list';
import { STX } from '../../frames/frame';
import { hexLiteral } from '../../hex';
import { listUndecodedData, UNKNOWN_MESSAGE } from '../explain';
import { hexWord, meaningOf } from '../function-codes';
import { indicatorsByCell } from '../point-map';
import { PointMapFields } from '../point-map-fields';
import type { RelatedProtocol } from '../protocol';
import {
  KTCS1_CAPACITY,
  KTCS1_FUNCTIONS,
  KTCS1_SETTINGS,
  KTCS1_TYPES,
  Ktcs1Codec,
  type Ktcs1Message,
  ADDRESSES_PER_TYPE,
} from './codec';

function nameOf(at: number): Text {
  const type = Math.floor(at / ADDRESSES_PER_TYPE);
  return untranslated(`${KTCS1_TYPES[type - 1] ?? `Type ${type}`} #${at % ADDRESSES_PER_TYPE}`);
}

export const KTCS1: RelatedProtocol = {
  settings: KTCS1_SETTINGS,
  dialect: ['crc', 'byteOrder'],
  chart: { cells: 'codes', lastPlace: () => ADDRESSES_PER_TYPE - 1, types: KTCS1_TYPES },
  framing: (format) => new Ktcs1Codec(format).envelope,
  checkProblem: (frame, format) => new Ktcs1Codec(format).envelope.crcProblem(frame),
  describe(bytes, list, context) {
    const codec = new Ktcs1Codec(context);
    const frame = codec.envelope.read(bytes);
    const { seq, code, data } = frame;
    const type = codec.typeOf(code);
    const name = type ? KTCS1_FUNCTIONS[type].name : UNKNOWN_MESSAGE;
    list.add(1, untranslated('STX'), hexLiteral(STX));
    list.add(2, translate('frame.length'), data.length);
    list.add(1, translate('frame.sequenceNo'), seq);
    list.add(2, untranslated('OP Code'), bilingual`${hexWord(code)} ${name}`);

    const message = codec.decode(frame);
    if (!('type' in message)) {
      const contents = listUndecodedData(message, data, list, { code: 4, length: 1, data: 6 });
      codec.envelope.listTrailer(bytes, list);
      return { seq, code, name, ...contents };
    }
    const summary = listData(message, list, new PointMapFields(list, context, nameOf));
    codec.envelope.listTrailer(bytes, list);
    const chart = context.terms?.chart;
    // The answer to the periodic request has the same code as a change, so it is recognised by its length.
    const listsAll =
      message.type === 'states' &&
      chart !== undefined &&
      message.cells.length >= Math.min(indicatorsByCell(chart).size, KTCS1_CAPACITY.cells);
    const gist = {
      ...meaningOf(message, KTCS1_FUNCTIONS),
      ...(listsAll && { listsAll, weight: 'routine' as const }),
    };
    return { seq, code, name, summary, gist };
  },
};

function listData(message: Ktcs1Message, list: FieldList, fields: PointMapFields): Text {
  if (message.type === 'states') return fields.indications(message.cells, 4);
  if (message.type !== 'requestAll') return untranslated('');
  list.add(2, translate('frame.firstCode'), message.first);
  list.add(2, translate('frame.numberOfCodes'), message.count);
  return translate('frame.codes', { count: message.count });
}
