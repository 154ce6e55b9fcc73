import { bytesOf, wordAt, wordBytes } from '../../codec/bytes';
import type { PayloadProblem } from '../../codec/decode';
import type { ByteOrder, WireFormat } from '../../dialect';
import { type Frame, STX } from '../../frames/frame';
import type { FrameFault, Framing } from '../../frames/framing';
import { hexLiteral } from '../../hex';
import { checkByte, checkSetting } from '../check-byte';
import { findFunction, functionTable } from '../function-codes';
import type { PointValue } from '../point-map';
import { settingsOf, unknownFunction } from '../protocol';

/** The characters of the handshake, in ASCII. Each is a frame by itself here. */
const HANDSHAKE = { stx: STX, dle: 0x10, nak: 0x15 } as const;
export const A_TYPE_HEADER_BYTES = 10;
export const A_TYPE_MAX_DATA_BYTES = 256;

const CHARACTERS = ['stx', 'dle', 'nak'] as const;
const characterOf = (byte: number | undefined): (typeof CHARACTERS)[number] | undefined =>
  CHARACTERS.find((name) => HANDSHAKE[name] === byte);

export const A_TYPE_FUNCTIONS = functionTable(
  { max: 0xff, never: Object.values(HANDSHAKE) },
  {
    request: [0x41, 'function.requestForIndications', 'routine', 'master'],
    control: [0x42, 'function.controlData', 'news', 'master'],
    trainNumber: [0x43, 'function.trainNumber', 'news', 'master'],
    all: [0x44, 'function.indications', 'routine', 'station'],
  },
);
type FunctionName = keyof typeof A_TYPE_FUNCTIONS;
export const A_TYPE_SETTINGS = { ...A_TYPE_FUNCTIONS, check: checkSetting('xor') };

export type ATypeMessage =
  | { type: (typeof CHARACTERS)[number] }
  | { type: 'request'; first: number; count: number }
  | { type: 'control'; cell: PointValue }
  /** The paper names this message but does not give its contents. */
  | { type: 'trainNumber' }
  | { type: 'all'; first: number; states: number[] };

/**
 * The A type of the draft's paper: STX and DLE, then a ten-byte header and its BCC. What the header holds is our
 * assumption: a function, a place in the byte map, a count of bytes and a control's bits.
 */
export class ATypeCodec implements Framing {
  readonly settings: Record<keyof typeof A_TYPE_SETTINGS, number>;
  private readonly order: ByteOrder;

  constructor(format: WireFormat) {
    this.settings = settingsOf(A_TYPE_SETTINGS, format);
    this.order = format.dialect.byteOrder;
  }

  /** Nothing marks the start of a header. */
  nextStart(bytes: Uint8Array, from: number): number {
    return from < bytes.length ? from : -1;
  }

  checkFrame(bytes: Uint8Array, start: number): { end: number; fault?: FrameFault } {
    if (characterOf(bytes[start])) return { end: start + 1 };
    if (start + A_TYPE_HEADER_BYTES > bytes.length) return { end: bytes.length, fault: 'truncated' };
    const dataBytes = this.dataBytes(bytes, start);
    if (dataBytes > A_TYPE_MAX_DATA_BYTES) return { end: start + A_TYPE_HEADER_BYTES, fault: 'length' };
    const end = start + A_TYPE_HEADER_BYTES + dataBytes + 1;
    if (end > bytes.length) return { end: bytes.length, fault: 'truncated' };
    const wanted = checkByte(this.settings.check, bytes.subarray(start, end - 1));
    return wanted === bytes[end - 1] ? { end } : { end, fault: 'crc' };
  }

  /** `data` is all between the function and the BCC. */
  read(bytes: Uint8Array): Frame {
    return { seq: 0, code: bytes[0] ?? 0, data: bytes.slice(1, -1) };
  }

  /** Answers from the first byte alone. If it waited for the whole header, a byte of that could be taken for DLE. */
  credibleLength(bytes: Uint8Array, start: number): number | undefined {
    if (start >= bytes.length || !this.typeOf(bytes[start] ?? 0)) return undefined;
    return A_TYPE_HEADER_BYTES + Math.min(this.dataBytes(bytes, start), A_TYPE_MAX_DATA_BYTES) + 1;
  }

  typeOf(code: number): FunctionName | undefined {
    return findFunction(code, A_TYPE_FUNCTIONS, this.settings);
  }

  encode(message: ATypeMessage): Uint8Array {
    switch (message.type) {
      case 'request':
        return this.block(message.type, message.first, message.count);
      case 'control':
        return this.block(message.type, message.cell.at, 0, message.cell.value);
      case 'trainNumber':
        return this.block(message.type, 0, 0);
      case 'all':
        if (message.states.length > A_TYPE_MAX_DATA_BYTES)
          throw new RangeError('The states do not fit in a block');
        return this.block(message.type, message.first, message.states.length, 0, message.states);
      default:
        return Uint8Array.of(HANDSHAKE[message.type]);
    }
  }

  decode({ code, data }: Frame): ATypeMessage | PayloadProblem {
    const type = characterOf(code) ?? this.typeOf(code);
    const first = wordAt(data, 0, this.order);
    if (type === 'request') return { type, first, count: wordAt(data, 2, this.order) };
    if (type === 'control') return { type, cell: { at: first, value: data[4] ?? 0 } };
    if (type === 'all') return { type, first, states: [...data.subarray(A_TYPE_HEADER_BYTES - 1)] };
    return type ? { type } : unknownFunction(hexLiteral(code));
  }

  private dataBytes(bytes: Uint8Array, start: number): number {
    return bytes[start] === this.settings.all ? wordAt(bytes, start + 3, this.order) : 0;
  }

  private block(type: FunctionName, first: number, count: number, bits = 0, data: number[] = []): Uint8Array {
    const words = [first, count].flatMap((word) => wordBytes(word, this.order));
    const body = bytesOf([this.settings[type], ...words, bits, 0, 0, 0, 0, ...data]);
    return Uint8Array.of(...body, checkByte(this.settings.check, body));
  }
}
