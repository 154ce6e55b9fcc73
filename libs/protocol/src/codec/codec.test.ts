import { describe, expect, test } from 'vitest';
import { DEFAULT_DIALECT, type Dialect, type WireFormat } from '../dialect';
import { headerBytes } from '../frames/frame';
import { FrameParser } from '../frames/parser';
import { fromHex, toHex } from '../hex';
import type { ProtocolMessage } from '../messages';
import { MESSAGES } from '../tables/message-types';
import type { Profile } from '../tables/profiles';
import { decodeMessage } from './decode';
import { encodeMessage } from './encode';

const formatOf = (profile: Profile, dialect: Partial<Dialect> = {}) => ({
  profile,
  dialect: { ...DEFAULT_DIALECT, ...dialect },
});

function expectBothWays(
  hex: string,
  message: ProtocolMessage,
  format: WireFormat,
  seq: number,
  stationNo?: number,
) {
  expect(toHex(encodeMessage(message, { seq, stationNo }, format))).toBe(hex);
  const [item] = new FrameParser(format).push(fromHex(hex));
  if (item?.kind !== 'frame') throw new Error(`Not a frame: ${hex}`);
  expect([item.frame.seq, item.frame.stationNo]).toEqual([seq, stationNo]);
  expect(decodeMessage(item.frame, format)).toEqual({ ok: true, message });
}

/** `body` is the type byte and the Data field. */
function expectBody(body: string, message: ProtocolMessage, format: WireFormat) {
  const bytes = encodeMessage(message, { seq: 1 }, format);
  expect(toHex(Uint8Array.of(bytes[3]!, ...bytes.subarray(headerBytes(format), -3)))).toBe(body);
  expect(decodeBody(body, format)).toEqual({ ok: true, message });
}

const decodeBody = (body: string, format: WireFormat) =>
  decodeMessage({ seq: 1, code: fromHex(body)[0]!, data: fromHex(body).slice(1) }, format);

describe('whole frames', () => {
  const time = { year: 2012, month: 11, day: 30, hour: 23, minute: 58, second: 59 };
  const changes = [
    { id: 3, raw: 2 },
    { id: 515, raw: 3 },
  ];
  test.each<[string, number, ProtocolMessage]>([
    ['02 00 01 20 C0 06 03', 1, { type: 'poll' }],
    ['02 00 01 31 A6 06 03', 1, { type: 'ack' }],
    ['02 06 00 10 00 00 00 83 00 84 64 0D 03', 0, { type: 'initialPoll', first: 0, last: 131, count: 132 }],
    ['02 04 02 30 03 01 2C 01 D1 A8 03', 2, { type: 'control', code: 3, id: 300, state: 1 }],
    ['02 06 03 21 00 03 02 02 03 03 F0 24 03', 3, { type: 'update', changes }],
    ['02 06 04 40 0C 0B 1E 17 3A 3B AF B7 03', 4, { type: 'clock', time }],
  ])('%s', (hex, seq, message) => expectBothWays(hex, message, formatOf('ldts-eis'), seq));

  test.each<[string, number, ProtocolMessage]>([
    ['02 00 05 22 02 4B 4C 03', 5, { type: 'standbyPoll' }],
    [
      '02 05 06 81 02 00 21 41 02 22 33 1B 03',
      6,
      { type: 'trains', trains: [{ trackId: 33, number: 'A0234' }] },
    ],
    ['02 03 07 51 02 0B 01 04 49 DC 03', 7, { type: 'events', events: [{ number: 11, arg1: 1, arg2: 4 }] }],
  ])('%s, of station 2', (hex, seq, message) =>
    expectBothWays(hex, message, formatOf('concentrator'), seq, 2),
  );

  test('a base scan of 257 bytes', () => {
    const message = { type: 'scan', first: 0, last: 252, states: new Uint8Array(253).fill(3) } as const;
    expectBothWays(`02 01 81 61 00 00 00 FC ${'03 '.repeat(253)}80 A1 03`, message, formatOf('ldts-eis'), 1);
  });

  test.each([
    ['arc', '02 00 01 20 00 48 03'],
    ['modbus', '02 00 01 20 71 88 03'],
  ] as const)('crc: %s', (crc, hex) =>
    expectBothWays(hex, { type: 'poll' }, formatOf('ldts-eis', { crc }), 1),
  );
});

describe('3.5: the data of every message', () => {
  const current = {
    destination: 9,
    trainClass: 258,
    arrival: { hour: 8, minute: 5 },
    departure: { hour: 8, minute: 6 },
  };
  const next = {
    destination: 1,
    trainClass: 2,
    arrival: { hour: 23, minute: 59 },
    departure: { hour: 0, minute: 1 },
  };
  const number = 'A0234';
  const BODIES: [string, ProtocolMessage][] = [
    ['10 01 F0 02 57 02 58', { type: 'initialPoll', first: 496, last: 599, count: 600 }],
    ['20', { type: 'poll' }],
    ['22', { type: 'standbyPoll' }],
    ['30 02 00 04 02', { type: 'control', code: 2, id: 4, state: 2 }],
    [
      '40 1A 0C 1F 03 00 00',
      { type: 'clock', time: { year: 2026, month: 12, day: 31, hour: 3, minute: 0, second: 0 } },
    ],
    [
      '50 51 41 30 32 33 34 30 30 31 30 31',
      { type: 'trainNumber', change: { action: 'modify', number, to: '00101' } },
    ],
    ['50 52 41 30 32 33 34', { type: 'trainNumber', change: { action: 'delete', number } }],
    [
      '50 53 41 30 32 33 34 4B 31 32 33 34',
      { type: 'trainNumber', change: { action: 'exchange', number, with: 'K1234' } },
    ],
    [
      '50 54 01 02 41 30 32 33 34',
      { type: 'trainNumber', change: { action: 'insert', number, trackId: 258 } },
    ],
    ['60 00 01 01 00', { type: 'baseScan', first: 1, last: 256 }],
    ['70 01', { type: 'changeover', system: 1 }],
    ['70 00', { type: 'changeover', system: 2 }],
    [
      '80 07 03 00 00 02 09 01 02 08 05 08 06 01 00 02 17 3B 00 01',
      { type: 'tde', tde: { dtsNo: 7, type: 'approach', platform: 2, current, next } },
    ],
    [
      '80 07 06 00 00 02 09 01 02 08 05 08 06 00 00 00 00 00 00 00',
      { type: 'tde', tde: { dtsNo: 7, type: 'predict', platform: 2, current } },
    ],
    ['BB 01', { type: 'reset', system: 1 }],
    ['BB 00', { type: 'reset', system: 2 }],
    ['11 31', { type: 'initialReply', raw: 0x31 }],
    ['11 00 02 67', { type: 'initialReply', id: 2, raw: 0x67 }],
    ['21 01 00 80', { type: 'update', changes: [{ id: 256, raw: 0x80 }] }],
    ['31', { type: 'ack' }],
    ['41', { type: 'nak' }],
    [
      '51 3D 02 00 16 2C 00',
      {
        type: 'events',
        events: [
          { number: 61, arg1: 2, arg2: 0 },
          { number: 22, arg1: 44, arg2: 0 },
        ],
      },
    ],
    ['51 DE AD', { type: 'makerEvent', data: Uint8Array.of(0xde, 0xad) }],
    ['61 00 05 00 06 03 02', { type: 'scan', first: 5, last: 6, states: Uint8Array.of(3, 2) }],
    ['71 13', { type: 'ldtsStatus', raw: 0x13 }],
    ['81 00 21 5A 63 63', { type: 'trains', trains: [{ trackId: 33, number: 'Z9999' }] }],
    ['81', { type: 'trains', trains: [] }],
  ];
  test.each(BODIES)('%s', (body, message) =>
    expectBody(body, message, formatOf(MESSAGES[message.type].profiles[0]!)),
  );
  test('covers the whole table', () => {
    expect(new Set(BODIES.map(([, { type }]) => type))).toEqual(new Set(Object.keys(MESSAGES)));
  });
});

describe('dialects', () => {
  test('byteOrder: little', () => {
    expectBody(
      '30 03 2C 01 01',
      { type: 'control', code: 3, id: 300, state: 1 },
      formatOf('ldts-eis', { byteOrder: 'little' }),
    );
  });

  test('trainDigits: uint16', () => {
    const message: ProtocolMessage = { type: 'trains', trains: [{ trackId: 33, number: 'A0234' }] };
    expectBody('81 00 21 41 00 EA', message, formatOf('monitor', { trainDigits: 'uint16' }));
  });

  test.each([
    ['concentrator', 1],
    ['ldts-eis', 0],
  ] as const)('lengthCountsStationNo makes a poll on %s %i long', (profile, length) => {
    const format = formatOf(profile, { lengthCountsStationNo: true });
    const bytes = encodeMessage({ type: 'poll' }, { seq: 1, stationNo: 2 }, format);
    expect(bytes[1]).toBe(length);
    expect(new FrameParser(format).push(bytes)).toMatchObject([{ frame: { data: { length: 0 } } }]);
  });
});

test.each([
  ['99', 'unknownType'],
  ['21 00 03', 'wrongLength'],
  ['31 00', 'wrongLength'],
  ['11 00 02', 'wrongLength'],
  ['50 52 41 30 32 33 34 35', 'wrongLength'],
  ['50 52 61 30 32 33 34', 'wrongValue'],
  ['61 00 00 00 05 03', 'wrongValue'],
  ['40 12 11 30 23 58 59', 'wrongValue'],
  ['70 02', 'wrongValue'],
  ['81 00 21 41 00 EA', 'wrongValue'],
])('%s is no message: %s', (body, code) => {
  expect(decodeBody(body, formatOf('ldts-eis'))).toMatchObject({ ok: false, problem: { code } });
});

test('a short train number is padded, and nothing is truncated', () => {
  const encode = (message: ProtocolMessage) =>
    toHex(encodeMessage(message, { seq: 1 }, formatOf('ldts-eis')));
  expect(encode({ type: 'trainNumber', change: { action: 'delete', number: '101' } })).toContain(
    '52 30 30 31 30 31',
  );
  expect(() => encode({ type: 'trainNumber', change: { action: 'delete', number: '123456' } })).toThrow(
    RangeError,
  );
  expect(() => encode({ type: 'control', code: 3, id: 65_536, state: 1 })).toThrow(RangeError);
});
