import { type Text, translate } from '@gwanje/texts';
import type { ExplainContext } from '../../explain/explanation';
import { bilingual, type FieldList, untranslated } from '../../explain/field-list';
import { STX } from '../../frames/frame';
import { hexLiteral, toHex } from '../../hex';
import { listUndecodedData, UNKNOWN_MESSAGE } from '../explain';
import { meaningOf } from '../function-codes';
import { byteName, PointMapFields } from '../point-map-fields';
import type { RelatedProtocol } from '../protocol';
import { IFC_FUNCTIONS, IFC_MAX_DATA_BYTES, IFC_SETTINGS, IfcCodec, type IfcMessage } from './codec';

export const IFC: RelatedProtocol = {
  settings: IFC_SETTINGS,
  dialect: ['crc'],
  hasStandby: true,
  chart: { cells: 'bytes', lastPlace: () => IFC_MAX_DATA_BYTES - 1, hasTwcs: true },
  framing: (format) => new IfcCodec(format).envelope,
  checkProblem: (frame, format) => new IfcCodec(format).envelope.crcProblem(frame),
  describe(bytes, list, context) {
    const codec = new IfcCodec(context);
    const frame = codec.envelope.read(bytes);
    const { seq, code, data, stationNo = 0 } = frame;
    const type = codec.typeOf(code);
    const name = type ? IFC_FUNCTIONS[type].name : UNKNOWN_MESSAGE;
    list.add(1, untranslated('STX'), hexLiteral(STX));
    list.add(1, translate('frame.function'), bilingual`${hexLiteral(code)} ${name}`);
    list.add(1, translate('frame.sequenceNo'), seq);
    list.add(1, translate('frame.length'), bytes[3] ?? 0);
    list.add(1, untranslated('IFC ID'), stationNo);

    const message = codec.decode(frame);
    const contents =
      'type' in message
        ? { summary: listData(message, list, codec, context), gist: meaningOf(message, IFC_FUNCTIONS) }
        : listUndecodedData(message, data, list, { code: 1, length: 3, data: 5 });
    codec.envelope.listTrailer(bytes, list);
    const { id } = codec.settings;
    const notes = context.terms && stationNo !== id ? [translate('frameNote.otherIfc', { id })] : [];
    return { seq, code, name, ...contents, notes };
  },
};

function listData(message: IfcMessage, list: FieldList, codec: IfcCodec, context: ExplainContext): Text {
  const fields = new PointMapFields(list, context, byteName);
  if (message.type === 'all') return fields.buffer(0, message.states);
  if (message.type === 'changes') return fields.indications(message.cells, 2);
  if (message.type !== 'twc') return untranslated('');
  const { twc, telegram } = message;
  const id = context.terms?.chart?.twcs?.[twc];
  const track = id === undefined ? undefined : list.elementById(id);
  const place = list.add(1, untranslated('TWC'), track ? `${twc} (${track.name})` : twc, track);
  const { number = '?', kind } = codec.readTelegram(telegram);
  const train = `${number} ${kind?.toUpperCase() ?? '?'}`;
  const hex = toHex(Uint8Array.from(telegram));
  if (hex) list.add(telegram.length, translate('frame.trainTelegram'), `${hex} (${train})`);
  return bilingual`TWC ${place}: ${train}`;
}
