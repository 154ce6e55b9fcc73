import type { Text } from '@gwanje/texts';
import type { ExplainContext } from '../../explain/explanation';
import { bilingual, type FieldList, hexLiteral, untranslated } from '../../explain/field-list';
import { STX } from '../../frames/frame';
import { toHex } from '../../hex';
import { text } from '../../tables/label';
import { byteName, PointMapFields } from '../point-map-fields';
import { FIELD_NAMES, UNKNOWN_MESSAGE, listUndecodedData } from '../explain';
import { meaningOf } from '../function-codes';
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
    list.add(1, FIELD_NAMES.function, bilingual`${hexLiteral(code)} ${name}`);
    list.add(1, FIELD_NAMES.seq, seq);
    list.add(1, FIELD_NAMES.length, bytes[3] ?? 0);
    list.add(1, untranslated('IFC ID'), stationNo);

    const message = codec.decode(frame);
    const contents =
      'type' in message
        ? { summary: listData(message, list, codec, context), gist: meaningOf(message, IFC_FUNCTIONS) }
        : listUndecodedData(message, data, list, { code: 1, length: 3, data: 5 });
    codec.envelope.listTrailer(bytes, list);
    const { id } = codec.settings;
    const foreign = context.terms && stationNo !== id;
    return {
      seq,
      code,
      name,
      ...contents,
      notes: foreign ? [text(`The link's IFC has ID ${id}`, `링크의 IFC ID는 ${id}`)] : [],
    };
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
  if (telegram.length > 0)
    list.add(
      telegram.length,
      text('Train telegram', '열차 텔레그램'),
      `${toHex(Uint8Array.from(telegram))} (${train})`,
    );
  return bilingual`TWC ${place}: ${train}`;
}
