import {
  DEFAULT_DIALECT,
  encodeMessage,
  fromHex,
  toHex,
  type ProtocolMessage,
  type WireFormat,
} from '@gwanje/protocol';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readCapture } from './capture';
import { detectFormat } from './detect-format';
import { explainCapture } from './explain-capture';
import { formatEntryAsJson, formatEntryAsText } from './format-entry';

const POLL = '02 00 01 20 C0 06 03';
const UPDATE = '02 06 03 21 00 03 02 02 03 03 F0 24 03';
const SCAN = `02 01 81 61 00 00 00 FC ${'03 '.repeat(253)}80 A1 03`;

function decode(file: string | Uint8Array) {
  const { streams, warnings } = readCapture(Buffer.from(file));
  const format = detectFormat(streams.map(({ bytes }) => bytes));
  return { streams, format, warnings, entries: [...explainCapture(streams, format)] };
}
const piecesIn = (file: string | Uint8Array) => decode(file).entries.map(({ bytes }) => toHex(bytes));

/** A poll, then an update that is split over lines so that a stray byte anywhere would spoil it. */
const PARTS = [POLL, '02 06 03 21 00 03 02 02 03', '03 F0 24', '03'];
const log = (line: (hex: string) => string) => PARTS.map(line).join('\n');

test.each<[string, (hex: string) => string]>([
  ['spaces', (hex) => hex],
  ['nothing', (hex) => hex.replaceAll(' ', '').toLowerCase()],
  ['commas', (hex) => hex.replaceAll(' ', ',')],
  ['tabs', (hex) => hex.replaceAll(' ', '\t')],
  ['hyphens', (hex) => hex.replaceAll(' ', '-')],
  ['colons', (hex) => hex.replaceAll(' ', ':')],
  ['0x', (hex) => `{ ${hex.replace(/\w\w/g, '0x$&,')} }, /* packet 12 */`],
  ['0X, run together', (hex) => hex.replace(/(\w\w) ?/g, '0X$1')],
  ['[02]', (hex) => hex.replace(/(\w\w) ?/g, '[$1]')],
  ['<02>', (hex) => `rx: ${hex.replace(/(\w\w) ?/g, '<$1>')}`],
  ['{02}', (hex) => hex.replace(/(\w\w) ?/g, '{$1}')],
  ['02h', (hex) => hex.replace(/\w\w/g, '$&h')],
  ['\\x02', (hex) => hex.replace(/(\w\w) ?/g, '\\x$1')],
  ['<STX>', (hex) => hex.replace(/^02/, '<STX>').replace(/03$/, '<ETX>')],
  ['no leading zeros', (hex) => hex.replace(/\b0(?=\w)/g, '')],
  ['decimal', (hex) => `[${fromHex(hex).join(', ')}]`],
])('reads bytes set apart by %s', (_, line) => expect(piecesIn(log(line))).toEqual([POLL, UPDATE]));

test.each([
  '12:02:03 %',
  '[12:02:03.020] TX %',
  '12:02:03:020 tx: %',
  '2026-12-20 12:02:03,020 INFO Rx > %',
  '2026-12-20T12:02:03.020+09:00 <- %',
  '2026-12-20T12:02:03Z %',
  '2026/12/20 오후 2:02:03 [수신] %',
  '2026. 12. 20. 12:02:03 송신 %',
  '20/12/2026 12:02:03.02 [RX] - %',
  '12-20-26 02:02:03 PM %',
  'Dec 20 12:02:03 ldts12 comm[2002]: recv 13 bytes: %',
  '20261220 120203 %',
  '1797750000 %',
  '1797750000.020 RX(13): %',
  '[  12.020304] %',
  '+0020 ms %',
  '02:03.20 %',
  '12:03 %',
  '#12 COM3 RX len=13 data=%',
  '12: %',
  '[12] %',
  '12,12:02:03.020,RX,"%"',
  'CTC->LDTS %',
  '% # poll 01',
  '% // 12 bytes',
  'RX % (13 bytes)',
  '{"at":1797750000020,"line":"main","direction":"sent","hex":"%","ok":true}',
  '\x1b[32mTX\x1b[0m %',
])('reads lines like %s', (pattern) => {
  expect(piecesIn(log((hex) => pattern.replace('%', hex)))).toEqual([POLL, UPDATE]);
});

test.each([
  '[02] 06 03 21 00 03 02 02 03 03 F0 24 [03]',
  'RX: 02 0x06 [03] <21> 00 0x03 [02] <02> 03 0x03 [F0] <24> 03',
  '0x02 06 03 21 00 03 02 02 03 03 F0 24 03',
  '02,06 03, 21\t00 03 02 02 03 03 F0 24 03',
  '| 7 | RX | 02 | 06 | 03 | 21 | 00 03 02 02 03 03 | F0 24 | 03 |',
  'RX02060321000302020303F02403',
  '02 06 03 21 00 03 02 02 03 03 F0 24 03,13,RX',
  '02 06 03 21 00 03 02 02 03 03 F0 24 03\0\0',
  '0012 02 06 03 21 00 03 02 02 03 03 F0 24 03',
])('reads a whole frame written as %s', (line) => {
  expect(piecesIn(`${POLL}\n${line}`)).toEqual([POLL, UPDATE]);
});

test('reads digits that were wrapped in the middle of a byte', () => {
  expect(piecesIn((POLL + UPDATE).replaceAll(' ', '').replace(/.{9}/g, '$&\n'))).toEqual([POLL, UPDATE]);
});

test('keeps noise that stands before a frame', () => {
  expect(piecesIn(`RX FF 00 ${POLL}`)).toEqual(['FF 00', POLL]);
});

test('passes over titles and settings', () => {
  const heading =
    'Capture of station 01, added 20 Dec 2026\nBaud: 9600\nPort 12\nDate: 2026-12-20\n==========\n';
  expect(piecesIn(`${heading}${POLL}\n\n14 frames in all\n`)).toEqual([POLL]);
});

test('puts interleaved directions together again, each frame with its line, time and mark', () => {
  const { entries } = decode(
    [
      '10:00:00.1 RX 02 06 03 21 00',
      '10:00:00.2 TX 02 00 01',
      '10:00:00.3 RX 03 02 02 03',
      '   03 F0 24 03',
      'TX 20 C0 06 03',
    ].join('\r\n'),
  );
  expect(entries).toMatchObject([
    { bytes: fromHex(UPDATE), origin: { line: 1, time: '10:00:00.1' }, stream: { mark: 'RX' } },
    { bytes: fromHex(POLL), origin: { line: 2, time: '10:00:00.2' }, stream: { mark: 'TX' } },
  ]);
});

describe('dumps', () => {
  test.each([
    [
      'xxd',
      '00000000: 0200 0120 c006 0302 0603 2100 0302 0203  ... ......!.....\n00000010: 03f0 2403                                ..$.',
    ],
    [
      'hexdump -C',
      '00000000  02 00 01 20 c0 06 03 02  06 03 21 00 03 02 02 03  |... ......!.....|\n00000010  03 f0 24 03                                       |..$.|\n00000014',
    ],
    ['od -t x1', '0000000 02 00 01 20 c0 06 03 02 06 03 21 00 03 02 02 03\n0000020 03 f0 24 03\n0000024'],
    [
      'Wireshark',
      '0000   02 00 01 20 c0 06 03 02 06 03 21 00 03 02 02 03   ... ......!.....\n0010   03 f0 24 03                                       ..$.',
    ],
    [
      'a followed stream',
      '00000000  02 00 01 20                                        ... \n    00000000  02 06 03 21 00 03 02 02  03 03 f0 24 03            ...!.... ...$.\n00000004  c0 06 03                                           ...',
    ],
    [
      'Format-Hex',
      '           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n00000000   02 00 01 20 C0 06 03 02 06 03 21 00 03 02 02 03  ... À.....!.....\n00000010   03 F0 24 03                                      .ð$.',
    ],
    [
      'socat -x',
      `> 2026/12/20 07:00:00.000123  length=7 from=0 to=6\n ${POLL}\n< 2026/12/20 07:00:00.020123  length=13 from=0 to=12\n ${UPDATE}`,
    ],
    ['Python', String.raw`b'\x02\x00\x01 \xc0\x06\x03\x02\x06\x03!\x00\x03\x02\x02\x03\x03\xf0$\x03'`],
  ])('%s', (_, text) => expect(piecesIn(text)).toEqual([POLL, UPDATE]));

  test('rows that a star stands for, in hex and octal, and words with the low byte last', () => {
    const row = ' 0303'.repeat(8);
    const dump = (offsets: string[]) =>
      [
        `0000000 0102 6181 0000 fc00${' 0303'.repeat(4)}`,
        offsets[0] + row,
        '*',
        `${offsets[1]} 0303 0303 8003 03a1 0002 2001 06c0 0003`,
        offsets[2],
      ].join('\n');
    expect(piecesIn(dump(['0000010', '0000100', '000010f']))).toEqual([SCAN, POLL]);
    expect(piecesIn(dump(['0000020', '0000400', '0000417']))).toEqual([SCAN, POLL]);
  });

  test('a text column of hex digits is not data', () => {
    expect(toHex(decode('00000000: 4142 3132                                AB12').streams[0]!.bytes)).toBe(
      '41 42 31 32',
    );
  });
});

test.each([
  ['raw bytes', fromHex(POLL + UPDATE)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${POLL}\n${UPDATE}`)],
  ['UTF-16', Buffer.from(`\uFEFF송신 ${POLL}\r\n수신 ${UPDATE}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(`${POLL}\r${UPDATE}`, 'utf16le').swap16()],
  ['an unknown code page', Buffer.from(`# reçu\n${POLL}\n${UPDATE}`, 'latin1')],
])('reads %s', (_, file) => expect(piecesIn(file)).toEqual([POLL, UPDATE]));

test('gives each bad frame once, with a mark under the byte where it goes wrong', () => {
  const { entries, warnings } = decode(
    [
      'FF 02 99',
      POLL,
      UPDATE.replace('F0', 'F1'),
      UPDATE.replace(/03$/, '04'),
      POLL,
      UPDATE.replace('21 00', '21 0G'),
    ].join('\n'),
  );
  expect(entries.map(({ explanation }) => explanation.problem?.code)).toEqual([
    'noise',
    undefined,
    'crc',
    'etx',
    undefined,
    'truncated',
  ]);
  expect(formatEntryAsText(entries[2]!, 'en', false).split('\n')).toEqual([
    'line 3  seq 3  0x21 Update',
    '    02 06 03 21 00 03 02 02 03 03 F1 24 03',
    '                                  ^^ byte 10: The CRC is F1 24, but umts gives F0 24',
  ]);
  expect(entries[4]!.explanation.notes).toMatchObject([{ en: expect.stringContaining('Retransmission') }]);
  expect(warnings).toEqual(['line 6: "0G" is not a byte, and was left out']);
});

describe('finds the dialect', () => {
  const talk = (format: WireFormat, ...messages: ProtocolMessage[]) =>
    Buffer.concat(messages.map((message) => encodeMessage(message, { seq: 1, stationNo: 2 }, format)));
  const scan: ProtocolMessage = { type: 'scan', first: 0, last: 2, states: Uint8Array.of(4, 3, 3) };
  const TELLING: Record<WireFormat['profile'], ProtocolMessage[]> = {
    'ctc-ldts': [{ type: 'initialReply', raw: 0x31 }, scan],
    'ldts-eis': [{ type: 'initialReply', id: 2, raw: 0x67 }, scan],
    concentrator: [{ type: 'poll' }, scan, { type: 'trains', trains: [{ trackId: 2, number: 'A0234' }] }],
    monitor: [scan, { type: 'trains', trains: [{ trackId: 2, number: 'A0234' }] }],
  };

  test.each(Object.keys(TELLING) as WireFormat['profile'][])('of every kind on %s', (profile) => {
    const both = profile === 'concentrator' || profile === 'monitor';
    for (const crc of ['umts', 'arc', 'modbus'] as const)
      for (const byteOrder of ['big', 'little'] as const)
        for (const lengthCountsStationNo of profile === 'concentrator' ? [false, true] : [false])
          for (const trainDigits of both ? (['base100', 'uint16'] as const) : (['base100'] as const)) {
            const format = { profile, dialect: { crc, byteOrder, lengthCountsStationNo, trainDigits } };
            expect(decode(talk(format, ...TELLING[profile])).format).toMatchObject(format);
          }
  });

  test('and says what the bytes leave open', () => {
    expect(decode(POLL).format.assumed).toEqual(['profile', 'byteOrder']);
    const control = talk(
      { profile: 'ldts-eis', dialect: DEFAULT_DIALECT },
      { type: 'control', code: 3, id: 256, state: 1 },
    );
    expect(decode(control).format).toMatchObject({
      dialect: { byteOrder: 'big' },
      assumed: ['profile', 'byteOrder'],
    });
  });
});

test('no file makes it throw, or lose a byte that it has read', () => {
  const scraps = [
    '02',
    '03',
    '00',
    '20',
    POLL,
    UPDATE,
    ' ',
    '  ',
    '\n',
    '\n*\n',
    ':',
    ',',
    '-',
    '0x',
    '\\x',
    '[',
    ']',
    '<',
    '>',
    'TX',
    'RX',
    '"',
    "b'",
    '#',
    '0000000',
    '00000010',
    'ffffffff',
    '12:00:00',
    '.',
  ];
  const files = fc.oneof(
    fc.array(fc.constantFrom(...scraps), { maxLength: 60, size: 'max' }).map((parts) => parts.join('')),
    fc.string({ unit: 'binary' }),
    fc.uint8Array({ maxLength: 200, size: 'max' }),
    fc.uint8Array({ max: 4, maxLength: 200, size: 'max' }),
  );
  const property = fc.property(files, (file) => {
    const { streams, entries, format } = decode(file);
    for (const entry of entries)
      expect(JSON.parse(formatEntryAsJson(entry, format, 'ko')).ok).toBe(
        !formatEntryAsText(entry, 'en', true).includes('^^'),
      );
    for (const stream of streams) {
      const pieces = entries.filter((entry) => entry.stream === stream).map(({ bytes }) => bytes);
      expect(toHex(Buffer.concat(pieces))).toBe(toHex(stream.bytes));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
