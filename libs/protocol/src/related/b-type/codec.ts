import { type PayloadProblem, wrongLength } from '../../codec/decode';
import type { WireFormat } from '../../dialect';
import type { Frame } from '../../frames/frame';
import type { FrameFault, Framing } from '../../frames/framing';
import { hexLiteral } from '../../hex';
import { checkByte, checkSetting } from '../check-byte';
import { findFunction, functionTable } from '../function-codes';
import type { PointValue } from '../point-map';
import { setting, settingsOf, unknownFunction } from '../protocol';
import { ESCAPE, escapeMessage, unescapeMessage } from './escape';
import { bytesOf } from '../../codec/bytes';

/** Destination, source, type, and the length or a short message's checksum. */
export const B_TYPE_HEADER_BYTES = 4;

export const B_TYPE_FUNCTIONS = functionTable(
  { max: 0x7f },
  {
    request: [0x01, 'function.requestForIndications', 'routine', 'master'],
    all: [0x02, 'function.indications', 'routine', 'station'],
    control: [0x03, 'function.controlData', 'news', 'master'],
    ack: [0x04, 'function.ack', 'answer', 'station'],
    nak: [0x05, 'function.nak', 'fault', 'station'],
  },
);
export const B_TYPE_SETTINGS = {
  ...B_TYPE_FUNCTIONS,
  check: checkSetting('sum'),
  longBit: setting(1, 0, 1),
  master: setting(0x01, 0, 0xff),
  firstBoard: setting(0x10, 0, 0xff),
  boardBytes: setting(4, 1, 0xff - B_TYPE_HEADER_BYTES),
};

/** An address is a type number and an ID number, four bits each. A control's `at` is within its board. */
export type BTypeMessage = { to: number; from: number } & (
  | { type: 'request' | 'ack' | 'nak' }
  | { type: 'all'; states: number[] }
  | { type: 'control'; cell: PointValue }
);

/** The B type: figure 3 of the draft's paper, in the escaped form. That a long message ends in a checksum is assumed. */
export class BTypeCodec implements Framing {
  readonly settings: Record<keyof typeof B_TYPE_SETTINGS, number>;

  constructor(format: Pick<WireFormat, 'terms'>) {
    this.settings = settingsOf(B_TYPE_SETTINGS, format);
  }

  nextStart(bytes: Uint8Array, from: number): number {
    let at = bytes.indexOf(ESCAPE, from);
    while (at >= 0 && (bytes[at + 1] ?? 0) !== 0) at = bytes.indexOf(ESCAPE, at + 1);
    return at;
  }

  checkFrame(stream: Uint8Array, start: number): { end: number; fault?: FrameFault } {
    const count = this.lengthOf(stream, start);
    const { bytes, end, cutOff } = unescapeMessage(stream, start, Math.max(count, B_TYPE_HEADER_BYTES));
    if (cutOff || count === 0) return { end, fault: 'length' };
    if (bytes.length < count) return { end: stream.length, fault: 'truncated' };
    return bytes.pop() === checkByte(this.settings.check, bytes) ? { end } : { end, fault: 'crc' };
  }

  /** `data` is the whole message, as it is on the nine-bit line. */
  read(frame: Uint8Array): Frame {
    const data = Uint8Array.from(unescapeMessage(frame, 0, Infinity).bytes);
    return { seq: 0, code: (data[2] ?? 0) & 0x7f, data };
  }

  credibleLength(stream: Uint8Array, start: number): number | undefined {
    const [, , type] = unescapeMessage(stream, start, 3).bytes;
    return type !== undefined && this.typeOf(type & 0x7f) ? this.lengthOf(stream, start) + 2 : undefined;
  }

  typeOf(code: number): BTypeMessage['type'] | undefined {
    return findFunction(code, B_TYPE_FUNCTIONS, this.settings);
  }

  isLong(typeByte: number): boolean {
    return typeByte >> 7 === this.settings.longBit;
  }

  /** The board that holds a byte of the map, and the byte's place on it. */
  boardOf(at: number): { board: number; at: number } {
    const { firstBoard, boardBytes } = this.settings;
    return { board: firstBoard + Math.floor(at / boardBytes), at: at % boardBytes };
  }

  /** The place in the map of a board's first byte. */
  firstOf(board: number): number {
    return (board - this.settings.firstBoard) * this.settings.boardBytes;
  }

  encode(message: BTypeMessage): Uint8Array {
    const { settings } = this;
    const data =
      'states' in message
        ? message.states
        : 'cell' in message
          ? [message.cell.at, message.cell.value]
          : undefined;
    const type = settings[message.type] | ((data ? settings.longBit : 1 - settings.longBit) << 7);
    const rest = data ? [B_TYPE_HEADER_BYTES + data.length, ...data] : [];
    const body = bytesOf([message.to, message.from, type, ...rest]);
    return escapeMessage([...body, checkByte(settings.check, body)]);
  }

  decode({ code, data: whole }: Frame): BTypeMessage | PayloadProblem {
    const type = this.typeOf(code);
    if (!type) return unknownFunction(hexLiteral(code));
    const [to = 0, from = 0] = whole;
    const data = [...whole.subarray(B_TYPE_HEADER_BYTES, -1)];
    const [at = 0, value = 0] = data;
    const misfit = wrongLength(B_TYPE_FUNCTIONS[type].name, data.length);
    if (type === 'all') return data.length > 0 ? { to, from, type, states: data } : misfit;
    if (type === 'control') return data.length === 2 ? { to, from, type, cell: { at, value } } : misfit;
    return data.length === 0 ? { to, from, type } : misfit;
  }

  /** The message's length with its checksum, as far as the header shows yet; 0 if the length is impossible. */
  private lengthOf(stream: Uint8Array, start: number): number {
    const [, , type, length] = unescapeMessage(stream, start, B_TYPE_HEADER_BYTES).bytes;
    if (type === undefined || length === undefined || !this.isLong(type)) return B_TYPE_HEADER_BYTES;
    return length < B_TYPE_HEADER_BYTES ? 0 : length + 1;
  }
}
