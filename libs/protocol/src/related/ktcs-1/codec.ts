import { entriesIn, wordAt, wordBytes } from '../../codec/bytes';
import { type PayloadProblem, wrongLength } from '../../codec/decode';
import type { ByteOrder, WireFormat } from '../../dialect';
import type { Frame } from '../../frames/frame';
import { Envelope } from '../envelope';
import { findFunction, functionTable, hexWord } from '../function-codes';
import type { PointValue } from '../point-map';
import { setting, settingsOf, unknownFunction } from '../protocol';

/** The paper sets no limit. This much crosses its 9600 bit/s line in about one second. */
const MAX_DATA_BYTES = 960;
const ENTRY_BYTES = 4;
export const KTCS1_CAPACITY = { cells: 120 };

/**
 * The types of table 1, in order. A code's address is its Type times `ADDRESSES_PER_TYPE`, plus its Sequence (table 2).
 */
export const KTCS1_TYPES = ['TC', 'TTC', 'IZC'] as const;
export const ADDRESSES_PER_TYPE = 0x10000;

export const KTCS1_FUNCTIONS = functionTable(
  { max: 0xffff },
  {
    requestAll: [0x0010, 'function.requestForAllStates', 'routine'],
    states: [0x0021, 'function.states', 'news', 'station'],
    ack: [0x0041, 'function.ack', 'answer'],
    nak: [0x0051, 'function.nak', 'fault'],
  },
);
export const KTCS1_SETTINGS = { ...KTCS1_FUNCTIONS, crcFrom: setting(1, 0, 4), sends: setting(4, 3, 4) };

export type Ktcs1Message =
  | { type: 'requestAll'; first: number; count: number }
  | { type: 'states'; cells: PointValue[] }
  | { type: 'ack' | 'nak' };

/** kTCS Type I, between the ATC and an interlocking: section 3.1 of the kTCS paper. */
export class Ktcs1Codec {
  readonly envelope: Envelope;
  readonly settings: Record<keyof typeof KTCS1_SETTINGS, number>;
  private readonly order: ByteOrder;

  constructor(format: WireFormat) {
    const order = (this.order = format.dialect.byteOrder);
    this.settings = settingsOf(KTCS1_SETTINGS, format);
    this.envelope = new Envelope({
      headerBytes: 6,
      maxDataBytes: MAX_DATA_BYTES,
      header: (bytes, at) => ({
        dataBytes: wordAt(bytes, at + 1, order),
        seq: bytes[at + 3] ?? 0,
        code: wordAt(bytes, at + 4, order),
      }),
      isKnownCode: (code) => this.typeOf(code) !== undefined,
      crc: format.dialect.crc,
      crcFrom: this.settings.crcFrom,
      // The paper gives the 16-bit CRC four bytes, which may hold a 32-bit number or four hex digits.
      crcForms: (crc) => [
        order === 'big' ? [0, 0, ...wordBytes(crc, order)] : [...wordBytes(crc, order), 0, 0],
        Array.from(hexWord(crc).slice(2), (digit) => digit.charCodeAt(0)),
      ],
      hasEtx: true,
    });
  }

  typeOf(code: number): Ktcs1Message['type'] | undefined {
    return findFunction(code, KTCS1_FUNCTIONS, this.settings);
  }

  encode(message: Ktcs1Message, seq: number): Uint8Array {
    const word = (value: number): number[] => wordBytes(value, this.order);
    const entry = ({ at, value }: PointValue): number[] => [
      Math.floor(at / ADDRESSES_PER_TYPE),
      ...word(at % ADDRESSES_PER_TYPE),
      value,
    ];
    const range = message.type === 'requestAll' ? [message.first, message.count] : [];
    const data = message.type === 'states' ? message.cells.flatMap(entry) : range.flatMap(word);
    return this.envelope.encode([...word(data.length), seq, ...word(this.settings[message.type])], data);
  }

  decode({ code, data }: Frame): Ktcs1Message | PayloadProblem {
    const type = this.typeOf(code);
    if (!type) return unknownFunction(hexWord(code));
    const word = (at: number): number => wordAt(data, at, this.order);
    const misfit = wrongLength(KTCS1_FUNCTIONS[type].name, data.length);
    if (type === 'requestAll') return data.length === 4 ? { type, first: word(0), count: word(2) } : misfit;
    if (type !== 'states') return data.length === 0 ? { type } : misfit;
    if (data.length % ENTRY_BYTES !== 0) return misfit;
    const cells = entriesIn(data, ENTRY_BYTES, (at) => ({
      at: (data[at] ?? 0) * ADDRESSES_PER_TYPE + word(at + 1),
      value: data[at + 3] ?? 0,
    }));
    return { type, cells };
  }
}
