import fc from 'fast-check';
import { BYTE_ORDERS, CRC_VARIANTS, TRAIN_DIGITS, type WireFormat } from '../dialect';
import { encodeFrame } from '../frames/frame';
import { FrameParser } from '../frames/parser';
import { toHex } from '../hex';
import { MESSAGES } from '../tables/message-types';
import { STANDARD_PROFILES } from '../tables/profiles';

export const anyFormat: fc.Arbitrary<WireFormat> = fc.record({
  profile: fc.constantFrom(...STANDARD_PROFILES),
  dialect: fc.record({
    crc: fc.constantFrom(...CRC_VARIANTS),
    byteOrder: fc.constantFrom(...BYTE_ORDERS),
    lengthCountsStationNo: fc.boolean(),
    trainDigits: fc.constantFrom(...TRAIN_DIGITS),
  }),
});

/** Favours the values that mean something to a parser. */
export const trickyByte = fc.oneof(fc.constantFrom(0, 1, 2, 2, 3, 3, 0x41, 0x51, 0x81), fc.nat(255));
export const trickyBytes = (maxLength: number) =>
  fc.array(trickyByte, { maxLength, size: 'max' }).map((bytes) => Uint8Array.from(bytes));

/** A frame with valid framing and any data. */
export const anyFrame = fc.record({
  seq: fc.nat(0x7f),
  code: fc.oneof(fc.constantFrom(...Object.values(MESSAGES).map(({ code }) => code)), fc.nat(255)),
  stationNo: fc.integer({ min: 1, max: 5 }),
  data: fc.oneof({ arbitrary: trickyBytes(20), weight: 9 }, { arbitrary: trickyBytes(499), weight: 1 }),
});

/** Frames, noise and frames with a wrong byte, end to end. */
export const anyStream = (format: WireFormat) => {
  const frame = anyFrame.map((each) => encodeFrame(each, format));
  const damaged = fc
    .tuple(frame, fc.nat(), trickyByte)
    .map(([bytes, at, value]) => bytes.with(at % bytes.length, value));
  return fc
    .array(fc.oneof(frame, damaged, trickyBytes(12)), { maxLength: 8 })
    .map((parts) => Uint8Array.from(parts.flatMap((part) => [...part])));
};

export function cut(bytes: Uint8Array, sizes: readonly number[]): Uint8Array[] {
  const chunks = [];
  for (let at = 0, index = 0; at < bytes.length; index++)
    chunks.push(bytes.subarray(at, (at += sizes[index % sizes.length]!)));
  return chunks;
}

export const anySizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

export function parse(chunks: Uint8Array[], format: WireFormat) {
  const parser = new FrameParser(format);
  return [...chunks.flatMap((chunk) => parser.push(chunk)), ...parser.end()];
}

export const framesIn = (chunks: Uint8Array[], format: WireFormat) =>
  parse(chunks, format).flatMap((item) => (item.kind === 'frame' ? toHex(item.bytes) : []));
