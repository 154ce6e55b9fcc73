import { entriesIn, wordAt, wordBytes } from '../../codec/bytes';
import { type PayloadProblem, wrongLength } from '../../codec/decode';
import type { WireFormat } from '../../dialect';
import type { Frame } from '../../frames/frame';
import { Envelope, lowFirst } from '../envelope';
import { findFunction, functionTable, hexWord } from '../function-codes';
import type { PointValue } from '../point-map';
import { setting, settingsOf, unknownFunction } from '../protocol';

const MAX_MESSAGE_BYTES = 124;
/** SEQ_NO, OP_CODE and SUB OP_CODE. */
const ADDRESS_BYTES = 3;
/** Figure 2 can be read as counting the CRC in the 124 bytes, so what we send leaves room for it. */
const SENT_DATA_BYTES = MAX_MESSAGE_BYTES - ADDRESS_BYTES - 2;
export const KTCS2_CAPACITY = { states: SENT_DATA_BYTES, cells: Math.floor(SENT_DATA_BYTES / 3) };

/** A function code is OP_CODE and SUB OP_CODE together. */
export const KTCS2_FUNCTIONS = functionTable(
  { max: 0xffff },
  {
    all: [0x0101, 'function.allStates', 'news', 'station'],
    changes: [0x0102, 'function.changedStates', 'news', 'station'],
    control: [0x0201, 'function.control', 'news', 'master'],
    linkTest: [0x0301, 'function.linkTest', 'routine', 'master'],
    ack: [0x0401, 'function.ack', 'answer', 'station'],
    nak: [0x0402, 'function.nak', 'fault', 'station'],
  },
);
export const KTCS2_SETTINGS = { ...KTCS2_FUNCTIONS, crcFrom: setting(1, 0, 2) };

export type Ktcs2Message =
  /** The next states in the point map's order. */
  | { type: 'all'; states: number[] }
  | { type: 'changes' | 'control'; cells: PointValue[] }
  | { type: 'linkTest' | 'ack' | 'nak' };

/** kTCS Type II, between the CTC and an interlocking: figures 2 and 3 of the kTCS paper. */
export class Ktcs2Codec {
  readonly envelope: Envelope;
  private readonly settings: Record<keyof typeof KTCS2_SETTINGS, number>;

  constructor(format: WireFormat) {
    this.settings = settingsOf(KTCS2_SETTINGS, format);
    this.envelope = new Envelope({
      headerBytes: 2 + ADDRESS_BYTES,
      maxDataBytes: MAX_MESSAGE_BYTES - ADDRESS_BYTES,
      header: (bytes, at) => ({
        dataBytes: (bytes[at + 1] ?? 0) - ADDRESS_BYTES,
        seq: bytes[at + 2] ?? 0,
        code: wordAt(bytes, at + 3, 'big'),
      }),
      isKnownCode: (code) => this.typeOf(code) !== undefined,
      crc: format.dialect.crc,
      crcFrom: this.settings.crcFrom,
      crcForms: (crc) => [lowFirst(crc)],
      hasEtx: false,
    });
  }

  typeOf(code: number): Ktcs2Message['type'] | undefined {
    return findFunction(code, KTCS2_FUNCTIONS, this.settings);
  }

  encode(message: Ktcs2Message, seq: number): Uint8Array {
    const cells = 'cells' in message ? message.cells : [];
    const data =
      'states' in message
        ? message.states
        : cells.flatMap(({ at, value }) => [...wordBytes(at, 'little'), value]);
    const header = [ADDRESS_BYTES + data.length, seq, ...wordBytes(this.settings[message.type], 'big')];
    return this.envelope.encode(header, data);
  }

  decode({ code, data }: Frame): Ktcs2Message | PayloadProblem {
    const type = this.typeOf(code);
    if (!type) return unknownFunction(hexWord(code));
    const misfit = wrongLength(KTCS2_FUNCTIONS[type].name, data.length);
    if (type === 'all') return data.length > 0 ? { type, states: [...data] } : misfit;
    if (type !== 'changes' && type !== 'control') return data.length === 0 ? { type } : misfit;
    if (data.length % 3 !== 0) return misfit;
    const cellAt = (at: number): PointValue => ({ at: wordAt(data, at, 'little'), value: data[at + 2] ?? 0 });
    return { type, cells: entriesIn(data, 3, cellAt) };
  }
}
