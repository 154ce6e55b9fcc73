import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_DIALECT } from '../dialect';
import { encodeFrame } from '../frames/frame';
import { fromHex } from '../hex';
import type { NamedElement } from '../tables/elements';
import type { Profile } from '../tables/profiles';
import { anyFormat, anyFrame, anyStream } from '../testing/arbitrary';
import { explainFrame } from '../protocols';

const ELEMENTS: NamedElement[] = [
  { id: 3, kind: 'switch', name: '21' },
  { id: 33, kind: 'track', name: '2T' },
  { id: 300, kind: 'route', name: '1A-1T' },
  { id: 515, kind: 'track', name: '1T' },
];
const context = (profile: Profile) => ({
  profile,
  dialect: DEFAULT_DIALECT,
  elementById: (id: number) => ELEMENTS.find((element) => element.id === id),
});
const explain = (hex: string, profile: Profile = 'ldts-eis') => explainFrame(fromHex(hex), context(profile));
const explainData = (code: number, data: string, profile: Profile) =>
  explainFrame(encodeFrame({ seq: 1, code, data: fromHex(data) }, context(profile)), context(profile));

test('names each field of a control, with its bytes and its element', () => {
  const { fields, summary } = explain('02 04 02 30 03 01 2C 01 D1 A8 03');
  expect(
    fields.map(({ offset, length, name, value }) => `${offset}+${length} ${name.en}: ${value.en}`),
  ).toEqual([
    '0+1 STX: 0x02',
    '1+1 Data Length: 4',
    '2+1 Sequence No.: 2',
    '3+1 Message Type: 0x30 Control',
    '4+1 Control code: 0x03 Route',
    '5+2 Element: Route 1A-1T (ID 300)',
    '7+1 Control state: 0x01 Set route',
    '8+2 CRC: D1 A8 (umts)',
    '10+1 ETX: 0x03',
  ]);
  expect(fields[5]!.element).toBe(ELEMENTS[2]);
  expect(summary.ko).toBe('진로 설정: 진로 1A-1T (ID 300)');
});

test.each([
  [
    0x21,
    '00 03 02 02 03 03 00 09 FF',
    '21: reverse; 1T: clear; ID 9 = 0xFF',
    '21: 반위; 1T: 비점유; ID 9 = 0xFF',
  ],
  [0x40, '0C 0B 1E 17 3A 3B', '2012-11-30 23:58:59', '2012-11-30 23:58:59'],
  [0x51, '16 2C 00', '1A-1T: signal requested', '1A-1T 신호 취급'],
  [0x81, '00 21 41 02 22', 'A0234 on Track 2T (ID 33)', '구내궤도 2T (ID 33): A0234'],
  [0x30, '09 00 00 10', 'Stop all signals', '신호기 일괄정지 설정'],
  [0x50, '51 41 30 32 33 34 30 30 31 30 31', 'Modify A0234 → 00101', '수정 A0234 → 00101'],
])('sums up message %i in both languages', (code, data, en, ko) => {
  expect(explainData(code, data, 'concentrator').summary).toEqual({ en, ko });
});

test.each([
  ['FF 00', 'noise', 0, '2 bytes outside'],
  ['02 00', 'truncated', 2, 'header'],
  ['02 04 02 30 03 01', 'truncated', 6, '6 of its 11'],
  ['02 FF 81 61 00', 'length', 1, 'outside'],
  ['02 44 02 30 03 01 2C 01 D1 A8 03', 'length', 1, 'calls for 68 bytes of data, but the frame has 4'],
  ['02 00 01 20 C0 06 04', 'etx', 6, '0x04'],
  ['02 00 01 20 C1 06 03', 'crc', 4, 'is C1 06, but umts gives C0 06'],
  ['02 00 01 20 06 C0 03', 'crc', 4, 'low byte must go first'],
  ['02 00 01 20 71 88 03', 'crc', 4, 'crc: modbus'],
  ['02 00 01 20 C0 06 03 03', 'trailing', 7, 'follow'],
])('points at where %s goes wrong', (hex, code, offset, words) => {
  const problem = { code, offset, text: { en: expect.stringContaining(words) } };
  expect(explain(hex)).toMatchObject({ ok: false, problem });
});

test.each([
  [0x99, '', 'unknownType', 3],
  [0x21, '00 03', 'wrongLength', 1],
  [0x40, '0C 0D 1E 17 3A 3B', 'wrongValue', 5],
])('points at the fault in a valid frame of type %i', (type, data, code, offset) => {
  expect(explainData(type, data, 'ldts-eis').problem).toMatchObject({ code, offset });
});

test('notes an echo, and a message of another profile', () => {
  const echo = explainFrame(fromHex('02 00 01 20 C0 06 03'), {
    ...context('ldts-eis'),
    direction: 'received',
  });
  expect(echo).toMatchObject({ ok: true, notes: [{ en: expect.stringContaining('echo') }] });
  expect(explainData(0x70, '01', 'ldts-eis').notes).toMatchObject([{ en: 'Not used on ldts-eis links' }]);
});

test('the fields of any valid frame cover each byte once', () => {
  const property = fc.property(anyFormat, anyFrame, (format, frame) => {
    const bytes = encodeFrame(frame, format);
    const last = explainFrame(bytes, format).fields.at(-1)!;
    expect([last.name.en, last.offset]).toEqual(['ETX', bytes.length - 1]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('no bytes make it throw or point outside them', () => {
  const streams = anyFormat.chain((format) => fc.tuple(fc.constant(format), anyStream(format)));
  const property = fc.property(streams, ([format, bytes]) => {
    const { ok, problem, fields } = explainFrame(bytes, format);
    expect(ok || problem!.offset <= bytes.length).toBe(true);
    expect(fields.every(({ offset, length }) => offset + length <= bytes.length)).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});
