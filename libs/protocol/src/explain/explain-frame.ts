import type { Text } from '@gwanje/texts';
import { decodeMessage } from '../codec/decode';
import { headerBytes, readHeader, STX, TRAILER_BYTES, type FrameHeader } from '../frames/frame';
import { toHex } from '../hex';
import type { MessageType } from '../messages';
import { MESSAGES, messageTypeOf } from '../tables/message-types';
import { MAX_STATION_NO } from '../tables/profiles';
import { text } from '../tables/label';
import { explainData } from './data-fields';
import type { ExplainContext, FrameExplanation, FrameProblem } from './explanation';
import { bilingual, FieldList, hexLiteral, untranslated } from './field-list';
import { framingProblem } from './framing-problem';

const TYPE_OFFSET = 3;
const DATA = text('Data', '데이터');

export function explainStandardFrame(bytes: Uint8Array, context: ExplainContext): FrameExplanation {
  const framing = framingProblem(bytes, context);
  const header = bytes[0] === STX ? readHeader(bytes, context) : undefined;
  if (!header) {
    const name = bytes[0] === STX ? text('Part of a frame', '불완전 프레임') : text('Noise', '잡음');
    return { ok: false, name, summary: framing?.text ?? name, fields: [], problem: framing, notes: [] };
  }

  const { dataBytes, ...address } = header;
  const type = messageTypeOf(header.code, context.profile);
  const name = type ? MESSAGES[type].name : text('Unknown message', '정의되지 않은 메시지');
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
    list.add(
      2,
      untranslated('CRC'),
      `${toHex(trailer.subarray(0, 2))}${framing ? '' : ` (${context.dialect.crc})`}`,
    );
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

function explainHeader(
  { seq, code, stationNo }: FrameHeader,
  bytes: Uint8Array,
  name: Text,
  list: FieldList,
): void {
  const long = (bytes[2] ?? 0) > seq;
  list.add(1, untranslated('STX'), hexLiteral(STX));
  list.add(1, text('Data Length', '데이터 길이'), (bytes[1] ?? 0) + (long ? 256 : 0));
  const note = text('bit 7 adds 256 to the length', '비트 7: 길이 +256');
  list.add(1, text('Sequence No.', '시퀀스 번호'), long ? bilingual`${seq} (${note})` : seq);
  list.add(1, text('Message Type', '메시지 형식'), bilingual`${hexLiteral(code)} ${name}`);
  if (stationNo !== undefined) list.add(1, text('Station No.', '역 번호'), stationNo);
}

function notesOn(
  type: MessageType,
  { stationNo }: FrameHeader,
  { profile, direction }: ExplainContext,
): Text[] {
  const { profiles, sender } = MESSAGES[type];
  const notes: Text[] = [];
  if (!profiles.includes(profile))
    notes.push(text(`Not used on ${profile} links`, `${profile} 링크에서 사용하지 않는 메시지`));
  if (direction === 'received' && sender === 'master')
    notes.push(
      text(
        "A master's message was received: the line may echo",
        '상위 장치의 메시지가 수신됨: 회선 에코 의심',
      ),
    );
  if (direction === 'sent' && sender === 'station')
    notes.push(text("A station's message was sent by the master", '역 측 메시지를 상위 장치가 송신함'));
  if (stationNo !== undefined && (stationNo < 1 || stationNo > MAX_STATION_NO))
    notes.push(text('Station No. must be from 1 to 5', '역 번호는 1~5이어야 함'));
  return notes;
}
