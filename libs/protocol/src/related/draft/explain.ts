import { type Text, translate } from '@gwanje/texts';
import { explainData } from '../../explain/data-fields';
import type { FrameMeaning } from '../../explain/explanation';
import { bilingual, type FieldList, untranslated } from '../../explain/field-list';
import { STX } from '../../frames/frame';
import { hexLiteral } from '../../hex';
import type { ProtocolMessage } from '../../messages';
import { MESSAGES } from '../../tables/message-types';
import { listUndecodedData, UNKNOWN_MESSAGE } from '../explain';
import type { RelatedProtocol } from '../protocol';
import { DRAFT_MESSAGES, draftCodec, draftEnvelope } from './codec';

const SPAN = translate('frameError.standardSpan');

export const DRAFT: RelatedProtocol = {
  settings: {},
  hasStandby: true,
  dialect: ['crc', 'byteOrder'],
  framing: draftEnvelope,
  checkProblem: (frame, format) => draftEnvelope(format).crcProblem(frame, SPAN),
  describe(bytes, list, context) {
    const envelope = draftEnvelope(context);
    const frame = envelope.read(bytes);
    const { seq, code, data } = frame;
    const { type = '', name = UNKNOWN_MESSAGE } = DRAFT_MESSAGES.get(code) ?? {};
    list.add(1, untranslated('STX'), hexLiteral(STX));
    list.add(1, translate('frame.length'), data.length);
    list.add(1, translate('frame.sequenceNo'), seq);
    list.add(1, translate('frame.messageType'), bilingual`${hexLiteral(code)} ${name}`);

    const { position: first = 0 } = context;
    const decoded = draftCodec(context).decode(frame, { type: 'baseScan', first, last: first });
    const contents = decoded.ok
      ? { summary: listData(decoded.message, data, list), gist: draftMeaning(decoded.message, type) }
      : listUndecodedData(decoded.problem, data, list, { code: 3, length: 1, data: 4 });
    envelope.listTrailer(bytes, list);
    const asks = decoded.ok && decoded.message.type === 'baseScan' ? decoded.message.first : undefined;
    return { seq, code, name, ...contents, nextPosition: asks };
  },
};

function draftMeaning(message: ProtocolMessage, type: string): FrameMeaning {
  const { sender } = MESSAGES[message.type];
  // An idle line is checked by asking for one element.
  const routine = message.type === 'poll' || ('first' in message && message.first === message.last);
  const weight =
    message.type === 'nak' ? 'fault' : message.type === 'ack' ? 'answer' : routine ? 'routine' : 'news';
  return { message: { ...message, type }, sender, weight, listsAll: message.type === 'scan' };
}

function listData(message: ProtocolMessage, data: Uint8Array, list: FieldList): Text {
  if (message.type === 'baseScan') {
    list.add(2, translate('frame.firstId'), message.first);
    list.add(2, translate('frame.elementCount'), message.last - message.first + 1);
  } else if (message.type === 'scan') {
    message.states.forEach((raw, index) => list.addState(1, message.first + index, raw));
  } else {
    const [mode] = message.type === 'update' && data.length === 1 ? message.changes : [];
    return mode ? list.addState(1, mode.id, mode.raw) : explainData(message, list);
  }
  return translate('frame.idRange', { first: message.first, last: message.last });
}
