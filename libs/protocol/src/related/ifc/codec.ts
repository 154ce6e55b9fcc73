import { entriesIn } from '../../codec/bytes';
import { type PayloadProblem, wrongLength } from '../../codec/decode';
import type { WireFormat } from '../../dialect';
import type { Frame } from '../../frames/frame';
import { hexLiteral } from '../../hex';
import { Envelope, lowFirst } from '../envelope';
import { findFunction, functionTable } from '../function-codes';
import type { PointValue } from '../point-map';
import { choice, setting, settingsOf, unknownFunction } from '../protocol';

/** The length field also counts the Function, Sequence, length and ID bytes. */
const COUNTED_BYTES = 4;
export const IFC_MAX_DATA_BYTES = 0xff - COUNTED_BYTES;
/** Section 3.1.6 and table 4 of the TODS paper. */
export const IFC_TIMING = { linkTestMs: 3000, deadMs: 10_000, bufferMs: 30_000 };

export const IFC_FUNCTIONS = functionTable(
  { max: 0xff },
  {
    linkTest: [0x01, 'function.linkTest', 'routine'],
    passiveTest: [0x02, 'function.linkTestOfThePassiveSide', 'routine', 'station'],
    ack: [0x06, 'function.ack', 'answer'],
    nak: [0x15, 'function.nak', 'fault'],
    requestAll: [0x20, 'function.requestForTheBuffer', 'news', 'master'],
    all: [0x21, 'function.wholeBuffer', 'news', 'station'],
    changes: [0x22, 'function.changes', 'news', 'station'],
    twc: [0x23, 'function.twcTelegram', 'news', 'station'],
  },
);
export const IFC_SETTINGS = {
  ...IFC_FUNCTIONS,
  id: setting(1, 0, 0xff),
  crcOrder: choice(['low', 'high'], 'low'),
  numberAt: setting(0, 0, 240),
  numberLength: setting(5, 1, 5),
  kindAt: setting(5, 0, 249),
  kindMask: setting(0xff, 1, 0xff),
  ato: setting(1, 0, 0xff),
  cutOffHoldMs: setting(1000, 500, 60_000),
};

export type TrainKind = 'ato' | 'ats';

export type IfcMessage =
  | { type: 'linkTest' | 'passiveTest' | 'ack' | 'nak' | 'requestAll' }
  | { type: 'all'; states: number[] }
  | { type: 'changes'; cells: PointValue[] }
  | { type: 'twc'; twc: number; telegram: number[] };

/** Seoul Metro's IFC: tables 3 to 6 of the TODS paper, going by their field sizes. */
export class IfcCodec {
  readonly envelope: Envelope;
  readonly settings: Record<keyof typeof IFC_SETTINGS, number>;

  constructor(format: WireFormat) {
    this.settings = settingsOf(IFC_SETTINGS, format);
    this.envelope = new Envelope({
      headerBytes: 1 + COUNTED_BYTES,
      maxDataBytes: IFC_MAX_DATA_BYTES,
      header: (bytes, at) => ({
        code: bytes[at + 1] ?? 0,
        seq: bytes[at + 2] ?? 0,
        dataBytes: (bytes[at + 3] ?? 0) - COUNTED_BYTES,
        stationNo: bytes[at + 4] ?? 0,
      }),
      isKnownCode: (code) => this.typeOf(code) !== undefined,
      crc: format.dialect.crc,
      crcFrom: 1,
      crcForms: (crc) => [this.settings.crcOrder === 0 ? lowFirst(crc) : lowFirst(crc).reverse()],
      hasEtx: true,
    });
  }

  typeOf(code: number): IfcMessage['type'] | undefined {
    return findFunction(code, IFC_FUNCTIONS, this.settings);
  }

  encode(message: IfcMessage, seq: number): Uint8Array {
    const data = dataOf(message);
    const header = [this.settings[message.type], seq, COUNTED_BYTES + data.length, this.settings.id];
    return this.envelope.encode(header, data);
  }

  decode({ code, data }: Frame): IfcMessage | PayloadProblem {
    const type = this.typeOf(code);
    if (!type) return unknownFunction(hexLiteral(code));
    const misfit = wrongLength(IFC_FUNCTIONS[type].name, data.length);
    switch (type) {
      case 'all':
        return data.length > 0 ? { type, states: [...data] } : misfit;
      case 'changes':
        if (data.length % 2 !== 0) return misfit;
        return { type, cells: entriesIn(data, 2, (at) => ({ at: data[at] ?? 0, value: data[at + 1] ?? 0 })) };
      case 'twc':
        return data.length > 0 ? { type, twc: data[0] ?? 0, telegram: [...data.subarray(1)] } : misfit;
      default:
        return data.length === 0 ? { type } : misfit;
    }
  }

  /** The paper does not give the telegram's layout. Each part is absent if the telegram does not hold it. */
  readTelegram(telegram: readonly number[]): { number?: string; kind?: TrainKind } {
    const { numberAt, numberLength, kindAt, kindMask, ato } = this.settings;
    const characters = telegram.slice(numberAt, numberAt + numberLength);
    const number = String.fromCharCode(...characters).replace(/^ +| +$/g, '');
    const isNumber = characters.length === numberLength && /^[A-Z0-9]+$/.test(number) && /[^0]/.test(number);
    const kind = telegram[kindAt];
    return {
      ...(isNumber && { number }),
      ...(kind !== undefined && { kind: (kind & kindMask) === (ato & kindMask) ? 'ato' : 'ats' }),
    };
  }

  writeTelegram(number: string, kind: TrainKind): number[] {
    const { numberAt, numberLength, kindAt, kindMask, ato } = this.settings;
    const telegram = new Array<number>(Math.max(numberAt + numberLength, kindAt + 1)).fill(0);
    const characters = number.padStart(numberLength).slice(-numberLength);
    telegram.splice(numberAt, numberLength, ...Array.from(characters, (each) => each.charCodeAt(0)));
    const lowestBit = kindMask & -kindMask;
    return telegram.with(kindAt, kind === 'ato' ? ato : ato ^ lowestBit);
  }
}

function dataOf(message: IfcMessage): number[] {
  if (message.type === 'all') return message.states;
  if (message.type === 'changes') return message.cells.flatMap(({ at, value }) => [at, value]);
  return message.type === 'twc' ? [message.twc, ...message.telegram] : [];
}
