import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMessage } from '../codec/decode';
import { DEFAULT_DIALECT, type WireFormat } from '../dialect';
import { fromHex, toHex } from '../hex';
import { anyFormat, anyFrame, anySizes, anyStream, cut, framesIn, parse } from '../testing/arbitrary';
import { crc16 } from './crc';
import { encodeFrame, nextSeq } from './frame';
import { FrameParser } from './parser';
import { frameCapacity, wireTimeMs } from './timing';

const FORMAT: WireFormat = { profile: 'ldts-eis', dialect: DEFAULT_DIALECT };
const POLL = '02 00 01 20 C0 06 03';
const UPDATE = '02 06 03 21 00 03 02 02 03 03 F0 24 03';

const streams = anyFormat.chain((format) => fc.tuple(fc.constant(format), anyStream(format)));

test.each([
  ['umts', 0xfee8],
  ['arc', 0xbb3d],
  ['modbus', 0x4b37],
] as const)('3.4.1: %s has its published check value', (variant, check) => {
  expect(crc16(variant, new TextEncoder().encode('123456789'))).toBe(check);
});

test('3.4.2 4: the sequence goes from 0x7F to 0x01', () => {
  expect([0, 1, 0x7e, 0x7f].map(nextSeq)).toEqual([1, 2, 0x7f, 1]);
});

test.each([
  [255, '02 FF 01'],
  [256, '02 00 81'],
  [257, '02 01 81'],
  [500, '02 F4 81'],
])('3.3.1: a length of %i starts %s', (length, start) => {
  const bytes = encodeFrame({ seq: 1, code: 0x61, data: new Uint8Array(length) }, FORMAT);
  expect(toHex(bytes.subarray(0, 3))).toBe(start);
  expect(parse([bytes], FORMAT)).toMatchObject([{ frame: { seq: 1, data: { length } } }]);
});

test('3.3.1: more than 500 bytes are neither written nor waited for', () => {
  expect(() => encodeFrame({ seq: 1, code: 0x61, data: new Uint8Array(501) }, FORMAT)).toThrow(RangeError);
  expect(new FrameParser(FORMAT).push(fromHex('02 F5 81 61'))[0]).toMatchObject({ fault: 'length' });
});

test('a reply fits both the frame and ΔR', () => {
  expect(frameCapacity(FORMAT)).toMatchObject({ states: 496, changes: 166 });
  expect(wireTimeMs(frameCapacity(FORMAT, 1200).states + 11, 1200)).toBeLessThan(1000);
});

test('frames are found behind noise, a false STX and a damaged frame', () => {
  const stream = fromHex(`FF 03 02 ${POLL} 02 06 03 21 00 ${UPDATE} 02 00 01 20 C0 07 03 ${POLL}`);
  expect(framesIn([stream], FORMAT)).toEqual([POLL, UPDATE, POLL]);
});

test('a frame within the data of another is only data', () => {
  const outer = encodeFrame({ seq: 1, code: 0x61, data: fromHex(POLL) }, FORMAT);
  expect(framesIn(cut(outer, [1]), FORMAT)).toEqual([toHex(outer)]);
});

test('any split of valid frames gives them back', () => {
  const property = fc.property(anyFormat, fc.array(anyFrame), anySizes, (format, frames, sizes) => {
    const hex = frames.map((frame) => toHex(encodeFrame(frame, format)));
    expect(framesIn(cut(fromHex(hex.join('')), sizes), format)).toEqual(hex);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('any split of any stream gives the same frames, and accounts for every byte', () => {
  const property = fc.property(streams, anySizes, ([format, bytes], sizes) => {
    expect(framesIn(cut(bytes, sizes), format)).toEqual(framesIn([bytes], format));
    const used = parse(cut(bytes, sizes), format).filter(({ kind }) => kind !== 'damaged');
    expect(used.map((item) => toHex(item.bytes)).join(' ')).toBe(toHex(bytes));
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test('no bytes throw, or make the parser hold a whole frame of the largest size', () => {
  const property = fc.property(streams, anySizes, ([format, bytes], sizes) => {
    const parser = new FrameParser(format);
    return [...cut(bytes, sizes), new Uint8Array(2000).fill(2), fromHex('02 F4 81'.repeat(400))].every(
      (chunk) => {
        for (const item of parser.push(chunk)) if (item.kind === 'frame') decodeMessage(item.frame, format);
        return parser.pending.length < 508;
      },
    );
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('3.4.1: no frame with one wrong bit passes', () => {
  const bytes = fromHex(UPDATE);
  for (let bit = 0; bit < bytes.length * 8; bit++)
    expect(framesIn([bytes.with(bit >> 3, bytes[bit >> 3]! ^ (1 << (bit & 7)))], FORMAT)).toEqual([]);
});
