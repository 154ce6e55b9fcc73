import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex } from '../hex';
import { explainFrame } from '../protocols';
import { anyByte, anyWord, formatOf, testFraming } from '../testing/related';
import { trickyByte } from '../testing/arbitrary';
import { ATypeCodec, type ATypeMessage } from './a-type/codec';
import { BTypeCodec, type BTypeMessage } from './b-type/codec';
import { IfcCodec, type IfcMessage } from './ifc/codec';
import { Ktcs1Codec, type Ktcs1Message } from './ktcs-1/codec';
import { Ktcs2Codec, type Ktcs2Message } from './ktcs-2/codec';

const awkward = fc.oneof(trickyByte, fc.constantFrom(0xff, 0x10, 0x15));
const bytes = (minLength: number, maxLength: number) =>
  fc.oneof(
    { arbitrary: fc.array(awkward, { minLength }), weight: 5 },
    fc.array(awkward, { minLength: maxLength, maxLength }),
  );
const cells = (at: fc.Arbitrary<number>, maxLength: number) =>
  fc.array(fc.record({ at, value: awkward }), { maxLength, size: 'max' });
const typed = <const Type>(...types: Type[]) => ({ type: fc.constantFrom(...types) });
const problemOf = (hex: string, profile: Parameters<typeof formatOf>[0]) =>
  explainFrame(fromHex(hex), formatOf(profile)).problem;

describe('ktcs-2', () => {
  testFraming<Ktcs2Message>({
    profile: 'ktcs-2',
    longestFrame: 2 + 124 + 2,
    anyMessage: fc.oneof(
      fc.record(typed('linkTest', 'ack', 'nak')),
      fc.record({ ...typed('all'), states: bytes(1, 121) }),
      fc.record({ ...typed('changes', 'control'), cells: cells(anyWord, 40) }),
    ),
    encode: (message, format) => new Ktcs2Codec(format).encode(message, 2),
    decode: (frame, format) => new Ktcs2Codec(format).decode(new Ktcs2Codec(format).envelope.read(frame)),
  });

  test('a message over 124 bytes is neither written nor waited for', () => {
    expect(() =>
      new Ktcs2Codec(formatOf('ktcs-2')).encode({ type: 'all', states: Array(122).fill(0) }, 0),
    ).toThrow(RangeError);
    expect(problemOf('02 7D 00 01 01', 'ktcs-2')?.code).toBe('length');
  });
});

describe('ktcs-1', () => {
  testFraming<Ktcs1Message>({
    profile: 'ktcs-1',
    longestFrame: 6 + 960 + 5,
    anyMessage: fc.oneof(
      fc.record(typed('ack', 'nak')),
      fc.record({ ...typed('requestAll'), first: anyWord, count: anyWord }),
      fc.record({ ...typed('states'), cells: cells(fc.nat(0x3ffff), 40) }),
    ),
    encode: (message, format) => new Ktcs1Codec(format).encode(message, 2),
    decode: (frame, format) => new Ktcs1Codec(format).decode(new Ktcs1Codec(format).envelope.read(frame)),
  });

  test('a length of 65,535 is not waited for', () =>
    expect(problemOf('02 FF FF 00 00 21', 'ktcs-1')?.code).toBe('length'));
});

describe('ifc', () => {
  testFraming<IfcMessage>({
    profile: 'ifc',
    longestFrame: 259,
    anyMessage: fc.oneof(
      fc.record(typed('linkTest', 'passiveTest', 'ack', 'nak', 'requestAll')),
      fc.record({ ...typed('all'), states: bytes(1, 251) }),
      fc.record({ ...typed('changes'), cells: cells(anyByte, 30) }),
      fc.record({ ...typed('twc'), twc: anyByte, telegram: bytes(0, 250) }),
    ),
    encode: (message, format) => new IfcCodec(format).encode(message, 2),
    decode: (frame, format) => new IfcCodec(format).decode(new IfcCodec(format).envelope.read(frame)),
  });

  test('a length below that of the header is wrong', () =>
    expect(problemOf('02 01 01 03 01 00 00 03', 'ifc')?.code).toBe('length'));
});

describe('a-type', () => {
  testFraming<ATypeMessage>({
    profile: 'a-type',
    longestFrame: 10 + 256 + 1,
    anyMessage: fc.oneof(
      fc.record(typed('stx', 'dle', 'nak')),
      fc.record(typed('trainNumber')),
      fc.record({ ...typed('request'), first: anyWord, count: anyWord }),
      fc.record({ ...typed('control'), cell: fc.record({ at: anyWord, value: anyByte }) }),
      fc.record({ ...typed('all'), first: anyWord, states: bytes(0, 256) }),
    ),
    encode: (message, format) => new ATypeCodec(format).encode(message),
    decode: (frame, format) => new ATypeCodec(format).decode(new ATypeCodec(format).read(frame)),
  });

  test("another maker's header is valid if its BCC is, and a sum is recognised", () => {
    const header = explainFrame(fromHex('00 00 45 44 01 00 00 08 FF FF 08'), formatOf('a-type'));
    expect(header).toMatchObject({ ok: true, summary: { en: 'its contents are not published' } });
    expect(problemOf('41 00 00 00 01 00 00 00 00 00 42', 'a-type')?.text.en).toContain(
      'right for check: sum',
    );
  });
});

describe('b-type', () => {
  const address = { to: awkward, from: awkward };
  testFraming<BTypeMessage>({
    profile: 'b-type',
    longestFrame: 3 + 2 * 255,
    anyMessage: fc.oneof(
      fc.record({ ...address, ...typed('request', 'ack', 'nak') }),
      fc.record({ ...address, ...typed('control'), cell: fc.record({ at: awkward, value: awkward }) }),
      fc.record({ ...address, ...typed('all'), states: bytes(1, 251) }),
    ),
    encode: (message, format) => new BTypeCodec(format).encode(message),
    decode: (frame, format) => new BTypeCodec(format).decode(new BTypeCodec(format).read(frame)),
  });

  test("figure 3's fields are named in a message of any type, and a second flag cuts a message off", () => {
    const { fields } = explainFrame(fromHex('FF 00 3A 21 E0 05 07 47'), formatOf('b-type'));
    expect(fields.map(({ value }) => value.en)).toEqual([
      'type 3, ID 10',
      'type 2, ID 1',
      '0x60 Unknown message (Long)',
      '5',
      '07',
      '0x47',
    ]);
    expect(problemOf('FF 00 01 10 82 08 04 FF 00 10 01 01 12', 'b-type')).toMatchObject({
      code: 'length',
      offset: 6,
    });
  });
});
