import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BYTE_ORDERS, CRC_VARIANTS, DEFAULT_DIALECT, type WireFormat } from '../dialect';
import { FrameParser } from '../frames/parser';
import { toHex } from '../hex';
import { explainFrame } from '../protocols';
import type { RelatedProfile } from '../tables/profiles';
import { anySizes, cut, framesIn, parse, trickyByte, trickyBytes } from './arbitrary';

const SEEDED = { seed: 1, numRuns: 60 };

export const formatOf = (profile: RelatedProfile, more: Partial<WireFormat> = {}): WireFormat => ({
  profile,
  dialect: DEFAULT_DIALECT,
  ...more,
});

const joined = (parts: Uint8Array[]) => Uint8Array.from(parts.flatMap((part) => [...part]));

interface Subject<Message> {
  profile: RelatedProfile;
  longestFrame: number;
  anyMessage: fc.Arbitrary<Message>;
  encode(message: Message, format: WireFormat): Uint8Array;
  decode(frame: Uint8Array, format: WireFormat, sent: Message): unknown;
}

/** The property tests that every related protocol's parser and explainer must pass. */
export function testFraming<Message>({
  profile,
  longestFrame,
  anyMessage,
  encode,
  decode,
}: Subject<Message>) {
  const anyFormat = fc
    .record({ crc: fc.constantFrom(...CRC_VARIANTS), byteOrder: fc.constantFrom(...BYTE_ORDERS) })
    .map((dialect) => formatOf(profile, { dialect: { ...DEFAULT_DIALECT, ...dialect } }));
  const anyStream = anyFormat.chain((format) => {
    const frame = anyMessage.map((message) => encode(message, format));
    const damaged = fc
      .tuple(frame, fc.nat(), trickyByte)
      .map(([bytes, at, value]) => bytes.with(at % bytes.length, value));
    const parts = fc.array(fc.oneof(frame, damaged, trickyBytes(12)), { maxLength: 8 });
    return fc.record({ format: fc.constant(format), parts });
  });

  test('every message comes back as it was written, and its fields cover its frame', () => {
    const property = fc.property(anyFormat, anyMessage, (format, message) => {
      const bytes = encode(message, format);
      expect(decode(bytes, format, message)).toEqual(message);
      const { ok, fields } = explainFrame(bytes, format);
      const ends = fields.map(({ offset, length }) => offset + length);
      expect([ok, ends.at(-1), bytes.length <= longestFrame]).toEqual([true, bytes.length, true]);
    });
    fc.assert(property, SEEDED);
  });

  test('frames end to end are all found, however the stream is cut', () => {
    const property = fc.property(anyFormat, fc.array(anyMessage), anySizes, (format, messages, sizes) => {
      const frames = messages.map((message) => encode(message, format));
      expect(framesIn(cut(joined(frames), sizes), format)).toEqual(frames.map(toHex));
    });
    fc.assert(property, SEEDED);
  });

  test('in any stream, each byte is in one frame or is discarded, and the cuts make no difference', () => {
    const property = fc.property(anyStream, anySizes, ({ format, parts }, sizes) => {
      const stream = joined(parts);
      const items = parse(cut(stream, sizes), format).filter(({ kind }) => kind !== 'damaged');
      expect(toHex(joined(items.map(({ bytes }) => bytes)))).toBe(toHex(stream));
      expect(framesIn(cut(stream, sizes), format)).toEqual(framesIn([stream], format));
    });
    fc.assert(property, SEEDED);
  });

  test('the parser holds less than one frame, and the explainer never throws or points outside', () => {
    const property = fc.property(anyStream, trickyBytes(1500), ({ format, parts }, noise) => {
      const parser = new FrameParser(format);
      for (const part of [...parts, noise]) {
        parser.push(part);
        expect(parser.pending.length).toBeLessThan(longestFrame);
        const { ok, problem, fields } = explainFrame(part, format);
        expect(ok).toBe(problem === undefined);
        const ends = fields.map(({ offset, length }) => offset + length);
        expect(Math.max(problem?.offset ?? 0, ...ends)).toBeLessThanOrEqual(part.length);
      }
    });
    fc.assert(property, SEEDED);
  });

  test('one wrong bit never gives another valid frame of the same length', () => {
    const property = fc.property(anyFormat, anyMessage, fc.nat(), (format, message, bit) => {
      const bytes = encode(message, format);
      const at = (bit >> 3) % bytes.length;
      const corrupted = bytes.with(at, bytes[at]! ^ (1 << (bit & 7)));
      expect(framesIn([corrupted], format)).not.toContain(toHex(corrupted));
    });
    fc.assert(property, SEEDED);
  });
}

/** Bit by bit, sharing no code with the product. */
export function umts(bytes: ArrayLike<number>): number {
  let crc = 0;
  for (const byte of Array.from(bytes)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
  }
  return crc;
}

export const anyByte = fc.nat(255);
export const anyWord = fc.nat(0xffff);
