import { type Text, translate } from '@gwanje/texts';
import { decodeMessage } from '../codec/decode';
import { type FrameHeader, headerBytes, readHeader, STX, TRAILER_BYTES } from '../frames/frame';
import { hexLiteral, toHex } from '../hex';
import type { MessageType } from '../messages';
import { MESSAGES, messageTypeOf } from '../tables/message-types';
import { MAX_STATION_NO } from '../tables/profiles';
import { explainData } from './data-fields';
import type { ExplainContext, FrameExplanation, FrameProblem } from './explanation';
import { bilingual, FieldList, untranslated } from './field-list';
import { framingProblem } from './framing-problem';

const TYPE_OFFSET = 3;
const DATA = translate('frame.data');

export function explainStandardFrame(bytes: Uint8Array, context: ExplainContext): FrameExplanation {
  const framing = framingProblem(bytes, context);
  const header = bytes[0] === STX ? readHeader(bytes, context) : undefined;
  if (!header) {
    const name = bytes[0] === STX ? translate('frame.partOfAFrame') : translate('frame.noise');
    return { ok: false, name, summary: framing?.text ?? name, fields: [], problem: framing, notes: [] };
  }

  const { dataBytes, ...address } = header;
  const type = messageTypeOf(header.code, context.profile);
  const name = type ? MESSAGES[type].name : translate('frame.unknownMessage');
  const list = new FieldList((id) => context.elementById?.(id, header.stationNo));
  explainHeader(header, bytes, name, list);

  const start = headerBytes(context);
  const data = bytes.subarray(start, start + Math.max(0, dataBytes));
  const decoded = decodeMessage({ ...address, data }, context);
  const message = decoded.ok && !framing ? decoded.message : undefined;
  let problem: FrameProblem | undefined = framing;
  if (!problem && !decoded.ok) {
    const { code, text, dataOffset = 0 } = decoded.problem;
    const offset = { unknownType: TYPE_OFFSET, wrongLength: 1, wrongValue: start + dataOffset }[code];
    problem = { code, offset, text };
  }

  // A damaged frame's data is left in hex, so that nobody mistakes it for what the station sent.
  const summary = message ? explainData(message, list) : (problem?.text ?? name);
  if (!message && data.length > 0) list.add(data.length, DATA, toHex(data));
  const trailer = bytes.subarray(start + data.length, start + data.length + TRAILER_BYTES);
  if (trailer.length === TRAILER_BYTES) {
    const variant = framing ? '' : ` (${context.dialect.crc})`;
    list.add(2, untranslated('CRC'), toHex(trailer.subarray(0, 2)) + variant);
    list.add(1, untranslated('ETX'), hexLiteral(trailer[2] ?? 0));
  }
  return {
    ok: problem === undefined,
    ...address,
    ...(message ? { message } : { problem }),
    name,
    summary,
    fields: list.fields,
    notes: type && !framing ? notesOn(type, header, context) : [],
  };
}

function explainHeader(header: FrameHeader, bytes: Uint8Array, name: Text, list: FieldList): void {
  const { seq, code, stationNo } = header;
  const long = (bytes[2] ?? 0) > seq;
  list.add(1, untranslated('STX'), hexLiteral(STX));
  list.add(1, translate('frame.dataLength'), (bytes[1] ?? 0) + (long ? 256 : 0));
  const note = translate('frame.longLength');
  list.add(1, translate('frame.sequenceNo'), long ? bilingual`${seq} (${note})` : seq);
  list.add(1, translate('frame.messageType'), bilingual`${hexLiteral(code)} ${name}`);
  if (stationNo !== undefined) list.add(1, translate('frame.stationNo'), stationNo);
}

function notesOn(type: MessageType, { stationNo }: FrameHeader, context: ExplainContext): Text[] {
  const { profile, direction } = context;
  const { profiles, sender } = MESSAGES[type];
  const notes: Text[] = [];
  if (!profiles.includes(profile)) notes.push(translate('frameNote.otherProfile', { profile }));
  if (direction === 'received' && sender === 'master') notes.push(translate('frameNote.echo'));
  if (direction === 'sent' && sender === 'station') notes.push(translate('frameNote.wrongSender'));
  if (stationNo !== undefined && (stationNo < 1 || stationNo > MAX_STATION_NO))
    notes.push(translate('frameNote.stationNo'));
  return notes;
}
