import { readTerritory } from '@gwanje/territory';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { imported, LINE, workbookOf } from '../testing/timetables';
import { replaceTimetable } from './write';

const HEADER = '고유번호,호선,역사명,주중주말,방향,열차코드,열차도착시간,열차출발시간,출발역,도착역';
const ROWS = [
  '1,경의중앙,청량리,DAY,DOWN,K5001,00:00:00,05:00:00,청량리,용문',
  '2,경의중앙,덕소,DAY,DOWN,K5001,05:20:00,05:21:00,청량리,용문',
  '3,경의중앙,양수,DAY,DOWN,K5001,05:35:00,05:35:30,청량리,용문',
  '4,경의중앙,용문,DAY,DOWN,K5001,06:00:00,00:00:00,청량리,용문',
  '5,경의중앙,양평,END,UP,K5002,00:00:00,23:45:00,양평,덕소',
  '6,경의중앙,양수,END,UP,K5002,23:59:00,24:01:00,양평,덕소',
  '7,경의중앙,덕소,END,UP,K5002,24:15:00,00:00:00,양평,덕소',
  '8,2,시청,DAY,IN,2001,05:30:00,05:31:00,성수,성수',
];
const CLEAN = [HEADER, ...ROWS].join('\n');
const TRAINS = [
  'K5002 [holidays] YPG -23:45, YSU 23:59-24:01, DSO 24:15-',
  'K5001 [weekdays] DSO 05:20-05:21, YSU 05:35-05:35:30 > 용문',
];
const inDays = (time: string) => time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) / 86_400;
const TIME = /\d\d:\d\d:\d\d/g;

test.each<[string, string | Uint8Array]>([
  ['clean', CLEAN],
  ['CP949 with CRLF', iconv.encode(CLEAN.replaceAll('\n', '\r\n'), 'cp949')],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['semicolons, under a title', `열차운행시각표\n\n${CLEAN.replaceAll(',', ';')}`],
  ['empty cells for no time', CLEAN.replaceAll('00:00:00', '')],
  ['short times', CLEAN.replace(/\b0(\d:\d\d):00/g, '$1')],
  ['the small hours from 00:00', CLEAN.replaceAll(',24:', ',00:')],
  ["Excel's values", CLEAN.replace(TIME, (time) => String(inDays(time)))],
  [
    'digits with no zeros before them',
    CLEAN.replaceAll(',24:', ',00:').replace(TIME, (time) => String(Number(time.replaceAll(':', '')))),
  ],
  ['stations with 역', CLEAN.replace(/덕소|양수|양평|용문/g, '$&역')],
  ['stations with their line', CLEAN.replaceAll('양평', '양평(중앙선)')],
  [
    'rows by station',
    [HEADER, ...ROWS.toSorted((a, b) => a.split(',')[2]!.localeCompare(b.split(',')[2]!))].join('\n'),
  ],
  ['rows backward', [HEADER, ...ROWS.toReversed()].join('\n')],
  ['a row twice', `${CLEAN}\n${ROWS[2]}`],
  [
    'English',
    [
      'id,Line,Station name,Day type,Direction,Train No.,Arrival time,Departure time,Origin,Destination',
      ...ROWS,
    ]
      .join('\n')
      .replaceAll('덕소', 'Deokso Station')
      .replaceAll('양수', 'YSU')
      .replaceAll('DAY', 'Weekday'),
  ],
  [
    'a workbook',
    workbookOf({
      Sheet1: CLEAN.split('\n').map((row) =>
        row.split(',').map((cell) => (cell.includes(':') ? inDays(cell) : cell)),
      ),
    }),
  ],
])('the long form reads the same: %s', (_, content) => {
  expect(imported(content)).toMatchObject({ form: 'long', trains: TRAINS, messages: [], elsewhere: 1 });
});

test('END is Saturday too unless Saturday has its own trains, and holidays are worked as Sundays', () => {
  expect(['2026-12-25', '2026-12-26', '2026-12-27'].map(imported(CLEAN).on)).toEqual([
    ['K5001'],
    ['K5002'],
    ['K5002'],
  ]);
  const { on } = imported(`${CLEAN}\n9,경의중앙,덕소,SAT,UP,K5001,,00:30,,`, { holidays: ['2026-12-25'] });
  expect(['2026-12-24', '2026-12-25', '2026-12-26'].map(on)).toEqual([['K5001'], ['K5002'], ['K5001']]);
});

test('a train that starts just after midnight belongs to the previous service day', () => {
  expect(imported('train,station,day,departure\n1,덕소,DAY,00:30').trains).toEqual([
    '1 [weekdays] DSO -24:30',
  ]);
});

test('every problem is listed by row, and only its own train is left out', () => {
  const { messages, trains, faulty } = imported(
    [
      'train,station,day,arrival,departure,platform',
      '1,덕소,DAY,,06:00,3',
      '1,양수,DAY,06:10,06:11,2',
      '1,양평,DAY,06:20,,9',
      '2,덕소,DAY,,6:61,',
      '2,양수,DAY,soon,,',
      'K12345,덕소,DAY,,07:00,',
      '4,덕소,someday,,07:00,',
      '5,덕소,DAY,,08:00,',
      '5,양수,DAY,08:40,,',
      '5,양평,DAY,08:20,08:21,',
      '5,용문,DAY,08:50,,',
      '6,덕소,DAY,09:05,09:00,',
      '00001,양평,월,,10:00,',
      '7,덕소,DAY,,11:00,',
      '7,덕소,DAY,,11:05,',
      ',덕소,DAY,,12:00,',
      '8,부산,DAY,,never,',
      '9,덕소,DAY,,13:00,',
      '9,양슈,DAY,,13:10,',
      '9,양평,DAY,13:20,,',
      'end of list',
    ].join('\n'),
  );
  expect(messages).toEqual([
    '4 warning: 양평 has no platform or track "9", so its calls there name none',
    expect.stringMatching(/^5 error: "6:61" is no time/),
    expect.stringMatching(/^6 error: "soon" is no time/),
    expect.stringMatching(/^7 error: the wire cannot carry the number "K12345"/),
    expect.stringMatching(/^8 error: "someday" names no days/),
    '11 error: train 5 has 양평 08:20 after 양수 08:40, which is out of order',
    '13 error: train 6 has 덕소 09:00 after 덕소 09:05, which is out of order',
    '14 error: train 00001 runs on the same day as train 1 of row 2',
    '16 error: train 7 has other times at 덕소 in row 15',
    '17 error: it has no train number',
    expect.stringMatching(/^18 warning: "never" is no time/),
    expect.stringMatching(/^20 warning: "양슈" lies between two stations of the territory/),
    '22 warning: "end of list" is not taken for a call',
  ]);
  expect(trains).toEqual([
    '1 [weekdays] DSO 1T -06:00, YSU 2T 06:10-06:11, YPG 06:20-',
    '9 [weekdays] DSO -13:00, YPG 13:20-',
  ]);
  expect(faulty).toBe(8);
});

test.each<[string | Uint8Array, RegExp]>([
  ['', /^error: it is empty/],
  [HEADER, /^error: it has no trains/],
  [CLEAN.replace('열차코드', '코드'), /^1 error: .* no column headed 열차코드 \(train\)$/],
  [`${HEADER}\n${ROWS[7]}`, /none of its trains calls in the territory; its stations are 시청/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old \.xls workbook/],
  [`${HEADER}${'\n1'.repeat(1_000_200)}`, /more than the limit of 1,000,000 rows/],
])('a file that gives no timetable says why: %#', (content, cause) => {
  expect(imported(content).messages).toEqual([expect.stringMatching(cause)]);
});

test('a station of the same name on another line is warned of, and can be kept out', () => {
  const other = ['방화', '김포공항', '목동', '양평', '여의도'].map(
    (name, index) => `0,5,${name},DAY,DOWN,5001,,06:1${index},,`,
  );
  const file = [CLEAN, ...other].join('\n');
  expect(imported(file).messages).toEqual([
    expect.stringMatching(/^13 warning: line "5" meets the territory only at 양평/),
  ]);
  expect(imported(file, { lines: ['경의중앙선'] })).toMatchObject({ trains: TRAINS, messages: [] });
});

test('passing times and turn-rounds are kept', () => {
  const { trains, entry } = imported(
    '열차번호,역명,도착,출발,연계열차\n1,덕소,,06:00,\n1,양수,통과,06:10,\n1,양평,06:20,,2\n2,양평,,06:30,\n2,덕소,06:50,,',
  );
  expect(trains[0]).toBe('1 [daily] DSO -06:00, YSU pass 06:10, YPG 06:20-');
  expect(entry.trains[0]).toMatchObject({ next: '2', reverses: true });
});

test.each([
  ['with none', LINE],
  [
    'in place of its own',
    LINE.replace('stations:', 'timetable:\n  trains:\n    - { number: "9", calls: [] }\nstations:'),
  ],
  [
    'in JSON',
    JSON.stringify({
      format: 1,
      name: 'Line',
      stations: ['DSO', 'YSU', 'YPG'].map((code) => ({ code, elements: [{ kind: 'mode', name: 'M' }] })),
    }),
  ],
])('a timetable is written into a territory file %s', (_, source) => {
  const text = replaceTimetable(source, imported(CLEAN).entry);
  const { stations, timetable } = readTerritory(text).territory!;
  expect([stations.length, timetable!.trains.map(({ number }) => number)]).toEqual([3, ['K5002', 'K5001']]);
  expect(text.includes('# Three stations.')).toBe(source.includes('#'));
});
