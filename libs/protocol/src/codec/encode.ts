import type { Dialect, WireFormat } from '../dialect';
import { encodeFrame } from '../frames/frame';
import {
  type ProtocolMessage,
  TDE_TYPES,
  type TdeTrain,
  type TrainNumberChange,
  type ListedTrain,
} from '../messages';
import { MESSAGES } from '../tables/message-types';
import { fitsTrainList, TRAIN_NUMBER_CODES, wireTrainNumber } from './train-numbers';
import { checkRange, wordBytes } from './bytes';

/** Encodes a whole frame. Throws a RangeError for a value that its field cannot hold, and never truncates one. */
export function encodeMessage(
  message: ProtocolMessage,
  address: { seq: number; stationNo?: number },
  format: WireFormat,
): Uint8Array {
  const { seq, stationNo } = address;
  const data = Uint8Array.from(encodeData(message, format.dialect));
  return encodeFrame({ seq, stationNo, code: MESSAGES[message.type].code, data }, format);
}

function bytes(...values: number[]): number[] {
  return values.map((value) => checkRange(value, 0xff));
}

function word(value: number, { byteOrder }: Dialect): number[] {
  return wordBytes(checkRange(value, 0xffff), byteOrder);
}

export function encodeData(message: ProtocolMessage, dialect: Dialect): ArrayLike<number> {
  switch (message.type) {
    case 'poll':
    case 'standbyPoll':
    case 'ack':
    case 'nak':
      return [];
    case 'initialPoll':
      return [message.first, message.last, message.count].flatMap((value) => word(value, dialect));
    case 'control':
      return bytes(message.code, ...word(message.id, dialect), message.state);
    case 'clock': {
      const { year, month, day, hour, minute, second } = message.time;
      return bytes(year - 2000, month, day, hour, minute, second);
    }
    case 'trainNumber':
      return [TRAIN_NUMBER_CODES[message.change.action], ...trainNumberChange(message.change, dialect)];
    case 'baseScan':
      return [...word(message.first, dialect), ...word(message.last, dialect)];
    case 'changeover':
    case 'reset':
      return [message.system === 1 ? 1 : 0];
    case 'tde': {
      const { dtsNo, type, platform, current, next } = message.tde;
      const head = bytes(dtsNo, TDE_TYPES.indexOf(type) + 1, 0, ...word(platform, dialect));
      return [...head, ...tdeTrain(current, dialect), ...tdeTrain(next, dialect)];
    }
    case 'initialReply':
      return bytes(...(message.id === undefined ? [] : word(message.id, dialect)), message.raw);
    case 'update':
      return message.changes.flatMap(({ id, raw }) => bytes(...word(id, dialect), raw));
    case 'events':
      return message.events.flatMap(({ number, arg1, arg2 }) => bytes(number, arg1, arg2));
    case 'makerEvent':
      return message.data;
    case 'scan':
      return [...word(message.first, dialect), ...word(message.last, dialect), ...message.states];
    case 'ldtsStatus':
      return bytes(message.raw);
    case 'trains':
      return message.trains.flatMap((train) => trainPosition(train, dialect));
  }
}

function characters(number: string): number[] {
  const padded = wireTrainNumber(number);
  if (!padded) throw new RangeError(`Train number "${number}" is not one to five of A-Z and 0-9`);
  return Array.from(padded, (character) => character.charCodeAt(0));
}

function trainNumberChange(change: TrainNumberChange, dialect: Dialect): number[] {
  switch (change.action) {
    case 'modify':
      return [...characters(change.number), ...characters(change.to)];
    case 'delete':
      return characters(change.number);
    case 'exchange':
      return [...characters(change.number), ...characters(change.with)];
    case 'insert':
      return [...word(change.trackId, dialect), ...characters(change.number)];
  }
}

function tdeTrain(train: TdeTrain | undefined, dialect: Dialect): number[] {
  if (!train) return [0, 0, 0, 0, 0, 0, 0];
  const times = [train.arrival, train.departure].flatMap(({ hour, minute }) => [hour, minute]);
  return bytes(train.destination, ...word(train.trainClass, dialect), ...times);
}

function trainPosition({ trackId, number }: ListedTrain, dialect: Dialect): number[] {
  if (!fitsTrainList(number))
    throw new RangeError(`Train number "${number}" is not a letter and four digits`);
  const digits = Number(number.slice(-4));
  const encoded =
    dialect.trainDigits === 'base100' ? [Math.floor(digits / 100), digits % 100] : word(digits, dialect);
  return [...word(trackId, dialect), ...characters(number).slice(0, 1), ...encoded];
}
