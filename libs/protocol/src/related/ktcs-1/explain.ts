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
import type { ExplainContext, FrameMeaning } from '../../explain/explanation';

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
    const contents =
      'type' in message
        ? { summary: listData(message, list, context), gist: gistOf(message, context) }
        : listUndecodedData(message, data, list, { code: 4, length: 1, data: 6 });
    codec.envelope.listTrailer(bytes, list);
    return { seq, code, name, ...contents };
  },
};

/** The answer to the periodic request has the same code as a change, so it is recognised by its length. */
function gistOf(message: Ktcs1Message, { terms }: ExplainContext): FrameMeaning {
  const meaning = meaningOf(message, KTCS1_FUNCTIONS);
  if (message.type !== 'states' || !terms?.chart) return meaning;
  const listsAll = message.cells.length >= Math.min(indicatorsByCell(terms.chart).size, KTCS1_CAPACITY.cells);
  return listsAll ? { ...meaning, listsAll, weight: 'routine' } : meaning;
}

function listData(message: Ktcs1Message, list: FieldList, context: ExplainContext): Text {
  if (message.type === 'states')
    return new PointMapFields(list, context, nameOf).indications(message.cells, 4);
  if (message.type !== 'requestAll') return untranslated('');
  list.add(2, translate('frame.firstCode'), message.first);
  list.add(2, translate('frame.numberOfCodes'), message.count);
  return translate('frame.codes', { count: message.count });
}
