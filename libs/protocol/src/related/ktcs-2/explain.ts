import { joinTexts, type Text, translate } from '@gwanje/texts';
import { bilingual, untranslated } from '../../explain/field-list';
import { STX } from '../../frames/frame';
import { hexLiteral } from '../../hex';
import { listUndecodedData, UNKNOWN_MESSAGE } from '../explain';
import { hexWord, meaningOf } from '../function-codes';
import { codeName, PointMapFields } from '../point-map-fields';
import type { RelatedProtocol } from '../protocol';
import { KTCS2_FUNCTIONS, KTCS2_SETTINGS, Ktcs2Codec, type Ktcs2Message } from './codec';

export const KTCS2: RelatedProtocol = {
  settings: KTCS2_SETTINGS,
  dialect: ['crc'],
  chart: {
    cells: 'codes',
    lastPlace: () => 0xffff,
    hasControls: true,
    // Table 3. The text names SNR too, and we read it as the mirror of SRN.
    mnemonics: {
      LOC: 'local',
      CTC: 'ctc',
      CMR: 'ctcRequested',
      SNI: 'normal',
      SRN: 'movingNormal',
      SRI: 'reverse',
      SNR: 'movingReverse',
    },
  },
  framing: (format) => new Ktcs2Codec(format).envelope,
  checkProblem: (frame, format) => new Ktcs2Codec(format).envelope.crcProblem(frame),
  describe(bytes, list, context) {
    const codec = new Ktcs2Codec(context);
    const frame = codec.envelope.read(bytes);
    const { seq, code, data } = frame;
    const type = codec.typeOf(code);
    const name = type ? KTCS2_FUNCTIONS[type].name : UNKNOWN_MESSAGE;
    list.add(1, untranslated('STX'), hexLiteral(STX));
    list.add(1, translate('frame.length'), bytes[1] ?? 0);
    list.add(1, translate('frame.sequenceNo'), seq);
    list.add(2, untranslated('OP_CODE, SUB OP_CODE'), bilingual`${hexWord(code)} ${name}`);

    const codes = context.terms?.chart?.indications.map(({ at }) => at) ?? [];
    const { position = 0 } = context;
    const message = codec.decode(frame);
    const fields = new PointMapFields(list, context, codeName);
    const contents =
      'type' in message
        ? { summary: listData(message, fields, codes, position), gist: meaningOf(message, KTCS2_FUNCTIONS) }
        : listUndecodedData(message, data, list, { code: 3, length: 1, data: 5 });
    codec.envelope.listTrailer(bytes, list);
    // The states continue from frame to frame until the end of the point map.
    const reached = position + data.length;
    const goesOn = type === 'all' && (codes.length === 0 || reached < codes.length);
    const interrupts = type === 'all' || type === 'changes';
    return { seq, code, name, ...contents, nextPosition: goesOn ? reached : interrupts ? 0 : undefined };
  },
};

function listData(message: Ktcs2Message, fields: PointMapFields, codes: number[], position: number): Text {
  if (message.type === 'changes') return fields.indications(message.cells, 3);
  if (message.type === 'control')
    return joinTexts(
      message.cells.map((cell) => fields.control(cell, 3)),
      '; ',
    );
  if (message.type !== 'all') return untranslated('');
  const cells = message.states.map((value, index) => ({
    at: codes[position + index] ?? position + index + 1,
    value,
  }));
  fields.indications(cells, 1);
  const [first, last] = [position + 1, position + cells.length];
  return translate('frame.chartRange', { first, last });
}
