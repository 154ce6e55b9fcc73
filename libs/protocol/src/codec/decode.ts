import { type Text, translate } from '@gwanje/texts';
import type { Dialect, WireFormat } from '../dialect';
import type { Frame } from '../frames/frame';
import { hexLiteral } from '../hex';
import {
  type MasterRequest,
  type MessageType,
  type ProtocolMessage,
  TDE_TYPES,
  type TdeTrain,
  type ListedTrain,
} from '../messages';
import { lengthFits, MESSAGES, messageTypeOf } from '../tables/message-types';
import { entriesIn, wordAt } from './bytes';
import { TRAIN_NUMBER_CODES, TRAIN_NUMBER_LENGTH, wireTrainNumber } from './train-numbers';

/** Why a well-formed frame is not a message. */
export interface PayloadProblem {
  code: 'unknownType' | 'wrongLength' | 'wrongValue';
  text: Text;
  /** For `wrongValue`: the offset in the Data field. */
  dataOffset?: number;
}

export type DecodeResult = { ok: true; message: ProtocolMessage } | { ok: false; problem: PayloadProblem };

/** One profile's encoding of the standard's messages. The stop-and-wait code sees bytes only through this. */
export interface PolledCodec {
  typeOf(code: number): MessageType | undefined;
  encode(message: ProtocolMessage, address: { seq: number; stationNo?: number }): Uint8Array;
  /** `asked` is the request that the frame answers, for a reply that does not say which elements it is of. */
  decode(frame: Frame, asked?: MasterRequest): DecodeResult;
}

/** Decodes any message of the standard, and never throws. The caller checks whether the profile uses that message. */
export function decodeMessage({ code, data }: Frame, { profile, dialect }: WireFormat): DecodeResult {
  const type = messageTypeOf(code, profile);
  if (!type) {
    const text = translate('frameError.unknownType', { code: hexLiteral(code) });
    return { ok: false, problem: { code: 'unknownType', text } };
  }
  const read = lengthFits(type, data.length)
    ? readData(type, new DataReader(data, dialect))
    : wrongLength(MESSAGES[type].name, data.length);
  return 'type' in read ? { ok: true, message: read } : { ok: false, problem: read };
}

class DataReader {
  constructor(
    readonly data: Uint8Array,
    readonly dialect: Dialect,
  ) {}

  byte(at: number): number {
    return this.data[at] ?? 0;
  }

  word(at: number): number {
    return wordAt(this.data, at, this.dialect.byteOrder);
  }
}

export const wrongLength = (name: Text, length: number): PayloadProblem => ({
  code: 'wrongLength',
  text: translate('frameError.wrongLength', { name, length }),
});

function wrongValue(dataOffset: number, text: Text): PayloadProblem {
  return { code: 'wrongValue', dataOffset, text };
}

function readData(type: MessageType, reader: DataReader): ProtocolMessage | PayloadProblem {
  switch (type) {
    case 'poll':
    case 'standbyPoll':
    case 'ack':
    case 'nak':
      return { type };
    case 'initialPoll':
      return { type, first: reader.word(0), last: reader.word(2), count: reader.word(4) };
    case 'control':
      return { type, code: reader.byte(0), id: reader.word(1), state: reader.byte(3) };
    case 'clock':
      return readClock(reader);
    case 'trainNumber':
      return readTrainNumber(reader);
    case 'baseScan':
      return { type, first: reader.word(0), last: reader.word(2) };
    case 'changeover':
    case 'reset':
      if (reader.byte(0) > 1) return wrongValue(0, translate('frameError.system'));
      return { type, system: reader.byte(0) === 1 ? 1 : 2 };
    case 'tde':
      return readTde(reader);
    case 'initialReply':
      return reader.data.length === 1
        ? { type, raw: reader.byte(0) }
        : { type, id: reader.word(0), raw: reader.byte(2) };
    case 'update':
      return {
        type,
        changes: entriesIn(reader.data, 3, (at) => ({ id: reader.word(at), raw: reader.byte(at + 2) })),
      };
    case 'events':
      return {
        type,
        events: entriesIn(reader.data, 3, (at) => ({
          number: reader.byte(at),
          arg1: reader.byte(at + 1),
          arg2: reader.byte(at + 2),
        })),
      };
    case 'makerEvent':
      return { type, data: reader.data };
    case 'scan':
      return readScan(reader);
    case 'ldtsStatus':
      return { type, raw: reader.byte(0) };
    case 'trains':
      return readTrains(reader);
  }
}

function readClock(reader: DataReader): ProtocolMessage | PayloadProblem {
  const limits = [
    [0, 255],
    [1, 12],
    [1, 31],
    [0, 23],
    [0, 59],
    [0, 60],
  ] as const;
  const wrong = limits.findIndex(([min, max], at) => reader.byte(at) < min || reader.byte(at) > max);
  if (wrong >= 0) return wrongValue(wrong, translate('frameError.date'));
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = reader.data;
  return { type: 'clock', time: { year: 2000 + year, month, day, hour, minute, second } };
}

const TRAIN_NUMBER_LAYOUTS = new Map<number, readonly number[]>([
  [TRAIN_NUMBER_CODES.modify, [1, 6]],
  [TRAIN_NUMBER_CODES.delete, [1]],
  [TRAIN_NUMBER_CODES.exchange, [1, 6]],
  [TRAIN_NUMBER_CODES.insert, [3]],
]);

function readTrainNumber(reader: DataReader): ProtocolMessage | PayloadProblem {
  const type = 'trainNumber';
  const starts = TRAIN_NUMBER_LAYOUTS.get(reader.byte(0));
  if (!starts) return wrongValue(0, translate('frameError.trainNumberType'));
  if (reader.data.length !== Math.max(...starts) + TRAIN_NUMBER_LENGTH)
    return wrongLength(MESSAGES[type].name, reader.data.length);
  const numberAt = (at: number): string =>
    String.fromCharCode(...reader.data.subarray(at, at + TRAIN_NUMBER_LENGTH));
  const wrong = starts.find((at) => !wireTrainNumber(numberAt(at)));
  if (wrong !== undefined) return wrongValue(wrong, translate('frameError.trainNumber'));
  const [number = '', other = ''] = starts.map(numberAt);
  switch (reader.byte(0)) {
    case TRAIN_NUMBER_CODES.modify:
      return { type, change: { action: 'modify', number, to: other } };
    case TRAIN_NUMBER_CODES.exchange:
      return { type, change: { action: 'exchange', number, with: other } };
    case TRAIN_NUMBER_CODES.insert:
      return { type, change: { action: 'insert', number, trackId: reader.word(1) } };
    default:
      return { type, change: { action: 'delete', number } };
  }
}

function readTde(reader: DataReader): ProtocolMessage | PayloadProblem {
  const type = TDE_TYPES[reader.byte(1) - 1];
  if (!type) return wrongValue(1, translate('frameError.tdeType'));
  const train = (at: number): TdeTrain => ({
    destination: reader.byte(at),
    trainClass: reader.word(at + 1),
    arrival: { hour: reader.byte(at + 3), minute: reader.byte(at + 4) },
    departure: { hour: reader.byte(at + 5), minute: reader.byte(at + 6) },
  });
  const tde = { dtsNo: reader.byte(0), type, platform: reader.word(3), current: train(5) };
  return { type: 'tde', tde: reader.data.subarray(12).some(Boolean) ? { ...tde, next: train(12) } : tde };
}

function readScan(reader: DataReader): ProtocolMessage | PayloadProblem {
  const [first, last, states] = [reader.word(0), reader.word(2), reader.data.slice(4)];
  if (last - first + 1 === states.length) return { type: 'scan', first, last, states };
  return wrongValue(0, translate('frameError.scanRange', { first, last, count: states.length }));
}

function readTrains(reader: DataReader): ProtocolMessage | PayloadProblem {
  const base100 = reader.dialect.trainDigits === 'base100';
  const trains: ListedTrain[] = [];
  for (let at = 0; at < reader.data.length; at += 5) {
    const letter = String.fromCharCode(reader.byte(at + 2));
    if (!wireTrainNumber(letter)) return wrongValue(at + 2, translate('frameError.trainLetter'));
    const digits = base100 ? reader.byte(at + 3) * 100 + reader.byte(at + 4) : reader.word(at + 3);
    if (digits > 9999 || (base100 && reader.byte(at + 4) > 99)) {
      return wrongValue(at + 3, translate('frameError.trainDigits'));
    }
    trains.push({ trackId: reader.word(at), number: letter + String(digits).padStart(4, '0') });
  }
  return { type: 'trains', trains };
}
