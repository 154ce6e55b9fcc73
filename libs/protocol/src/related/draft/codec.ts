import { type Text, translate } from '@gwanje/texts';
import { entriesIn, wordAt, wordBytes } from '../../codec/bytes';
import { decodeMessage, type DecodeResult, type PolledCodec, wrongLength } from '../../codec/decode';
import { encodeData } from '../../codec/encode';
import type { WireFormat } from '../../dialect';
import type { Frame } from '../../frames/frame';
import { hexLiteral } from '../../hex';
import type { ProtocolMessage, MessageType, MasterRequest } from '../../messages';
import { MESSAGES } from '../../tables/message-types';
import { Envelope, lowFirst } from '../envelope';

/** The length is one byte, and the paper has no way to make it longer. */
export const DRAFT_MAX_DATA_BYTES = 255;
const MODE_CHANGE = 0x31;

/** The messages of figures 4 and 5 of the draft's paper, each with its equivalent in the standard. */
export const DRAFT_MESSAGES: ReadonlyMap<number, { as: MessageType; type: string; name: Text }> = new Map(
  (
    [
      [0x10, 'baseScan', 'initialPoll', MESSAGES.initialPoll.name],
      [0x20, 'poll', 'poll', MESSAGES.poll.name],
      [0x30, 'control', 'control', MESSAGES.control.name],
      [0x40, 'clock', 'clock', MESSAGES.clock.name],
      [0x50, 'trainNumber', 'trainNumber', MESSAGES.trainNumber.name],
      [0x11, 'scan', 'fullState', translate('frame.fullState')],
      [0x21, 'update', 'update', MESSAGES.update.name],
      [MODE_CHANGE, 'update', 'modeChange', translate('frame.modeChange')],
      [0x41, 'ack', 'ack', MESSAGES.ack.name],
      [0x51, 'nak', 'nak', MESSAGES.nak.name],
    ] as const
  ).map(([code, as, type, name]) => [code, { as, type, name }]),
);

export const draftEnvelope = ({ dialect }: WireFormat): Envelope =>
  new Envelope({
    headerBytes: 4,
    maxDataBytes: DRAFT_MAX_DATA_BYTES,
    header: (bytes, at) => ({
      dataBytes: bytes[at + 1] ?? 0,
      seq: bytes[at + 2] ?? 0,
      code: bytes[at + 3] ?? 0,
    }),
    isKnownCode: (code) => DRAFT_MESSAGES.has(code),
    crc: dialect.crc,
    crcFrom: 1,
    crcForms: (crc) => [lowFirst(crc)],
    hasEtx: true,
  });

export function draftCodec(format: WireFormat): PolledCodec {
  const envelope = draftEnvelope(format);
  return {
    typeOf: (code) => DRAFT_MESSAGES.get(code)?.as,
    encode(message, { seq }) {
      const { code, data } = write(message, format);
      return envelope.encode([data.length, seq, code], data);
    },
    decode: (frame, asked) => read(frame, format, asked),
  };
}

function write(message: ProtocolMessage, { dialect, terms }: WireFormat) {
  const [code] = [...DRAFT_MESSAGES].find(([, { as }]) => as === message.type) ?? [];
  if (code === undefined) throw new RangeError(`The draft has no message "${message.type}"`);
  if (message.type === 'scan') return { code, data: message.states };
  if (message.type === 'baseScan') {
    const words = [message.first, message.last - message.first + 1];
    return { code, data: words.flatMap((word) => wordBytes(word, dialect.byteOrder)) };
  }
  const [only, another] = message.type === 'update' ? message.changes : [];
  if (only && !another && only.id === terms?.modeId) return { code: MODE_CHANGE, data: [only.raw] };
  return { code, data: encodeData(message, dialect) };
}

function read(frame: Frame, format: WireFormat, asked: MasterRequest | undefined): DecodeResult {
  const { code, data } = frame;
  const known = DRAFT_MESSAGES.get(code);
  if (!known) {
    const text = translate('frameError.unknownDraftType', { code: hexLiteral(code) });
    return { ok: false, problem: { code: 'unknownType', text } };
  }
  const misfit: DecodeResult = { ok: false, problem: wrongLength(known.name, data.length) };
  if (known.as === 'baseScan') {
    if (data.length !== 4) return misfit;
    const [first = 0, count = 0] = entriesIn(data, 2, (at) => wordAt(data, at, format.dialect.byteOrder));
    return { ok: true, message: { type: 'baseScan', first, last: first + count - 1 } };
  }
  if (known.as === 'scan') {
    if (data.length === 0) return misfit;
    const first = asked?.type === 'baseScan' ? asked.first : 0;
    return { ok: true, message: { type: 'scan', first, last: first + data.length - 1, states: data } };
  }
  if (code === MODE_CHANGE && data.length === 1) {
    const change = { id: format.terms?.modeId ?? 0, raw: data[0] ?? 0 };
    return { ok: true, message: { type: 'update', changes: [change] } };
  }
  if (code === MODE_CHANGE && data.length !== 3) return misfit;
  return decodeMessage({ ...frame, code: MESSAGES[known.as].code }, format);
}
