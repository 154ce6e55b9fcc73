import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { imported, workbookOf } from '../testing/timetables';

const DOWN = [
  ['중앙선 하행', '', '', '', '', '', ''],
  ['열차번호', '편성', '청량리', '덕소', '양수', '양평', '비고'],
  ['', '', '淸凉里', '德沼', '兩水', '楊平', ''],
  ['', '', 'Cheongnyangni', 'Deokso', 'Yangsu', 'Yangpyeong', ''],
  ['1601', '무궁화', '06:00:00', '06:15:00', '00:00:00', '06:45:00', '매일'],
  ['701', 'KTX-이음', '23:40:00', '00:00:00', '00:00:00', '00:10:00', '금토일'],
];
const UP = [
  ['중앙선 상행', '', '', '', '', '', ''],
  ['열차번호', '편성', '양평역', '양수역', '덕소역', '청량리역', '비 고'],
  ['', '', '楊平', '兩水', '德沼', '淸凉里', ''],
  ['', '', 'Yangpyeong', 'Yangsu', 'Deokso', 'Cheongnyangni', ''],
  ['1602', '무궁화', '7:00', '7:10', '7:30', '7:45', '(중앙선경유)'],
  ['', '', '00:00:00', '00:00:00', '00:00:00', '00:00:00', ''],
];
const TITLE = [['열차 시각표 (2026. 12. 1. 기준)'], []];
const BESIDE = [...TITLE, ...DOWN.map((row, index) => ['', ...row, '', ...UP[index]!])];
const csv = (rows: string[][]) => rows.map((row) => row.join()).join('\n');
const asExcel = (cell: string) =>
  /^\d+:/.test(cell)
    ? (Number(cell.split(':')[0]) * 60 + Number(cell.split(':')[1])) / 1440
    : Number(cell) || cell;

const TRAINS = [
  '1601 [daily] DSO -06:15, YPG 06:45-',
  '1602 [daily] YPG -07:00, YSU -07:10, DSO -07:30 > 청량리',
  '701 [fri sat sun] YPG 24:10-',
];

test.each<[string, string | Uint8Array]>([
  ['blocks side by side', csv(BESIDE)],
  ['one block below the other', csv([...TITLE, ...DOWN, [], ...UP])],
  ['in CP949', iconv.encode(csv(BESIDE), 'cp949')],
  [
    'a workbook with merged headings',
    workbookOf({ '중앙선|B4:B6|J4:J6': BESIDE.map((row) => row.map(asExcel)) }),
  ],
  [
    'a sheet for each direction, and one that repeats a train',
    workbookOf({ 하행: DOWN, 상행: UP, 경의선: DOWN }),
  ],
  [
    'the number last, with a thousands mark',
    csv([...DOWN, ...UP].map(([number, ...rest]) => [...rest, number!.replace(/^16/, '1.6')])),
  ],
  ['up trains under the down header', csv([...DOWN, ['1602', '무궁화', '7:45', '7:30', '7:10', '7:00', '']])],
])('the wide form reads the same: %s', (_, content) => {
  expect(imported(content)).toMatchObject({ form: 'wide', trains: TRAINS, messages: [] });
});

test('an express is expected at the edge of the territory when a stopping train shows that it passes there', () => {
  expect(imported(csv(BESIDE)).entry.trains.map(({ class: kind, enters }) => [kind, enters])).toEqual([
    ['무궁화', undefined],
    ['무궁화', undefined],
    ['KTX-이음', { station: 'DSO', track: 'WT', at: '23:50' }],
  ]);
});

test.each([
  'Train,Deokso dep,Yangsu arr,Yangsu dep,Yangpyeong arr\n1,6:00,6:10,6:12,6:30',
  '열차번호,덕소,양수,,양평\n,출발,도착,출발,도착\n1,6:00,6:10,6:12,6:30',
])('a station may have a column for arrival and one for departure: %#', (file) => {
  expect(imported(file).trains).toEqual(['1 [daily] DSO -06:00, YSU 06:10-06:12, YPG 06:30-']);
});

test('a train that goes on in another sheet is one train', () => {
  const file = workbookOf({
    서부: [
      ['열차번호', '덕소', '양수'],
      ['1', '23:50', '00:05'],
    ],
    동부: [
      ['열차번호', '양수', '양평'],
      ['1', '00:07', '00:20'],
    ],
  });
  expect(imported(file).trains).toEqual(['1 [daily] DSO -23:50, YSU 24:05-24:07, YPG 24:20-']);
});

test('problems are listed by sheet and row', () => {
  const rows = [
    ['열차번호', '덕소', '양수', '양평', '비고'],
    ['1', '6:00', '16:10', '6:20', ''],
    ['2', '7:00', '7시반', '7:20', ''],
    ['3', '8:00', '8:10', '8:20', '명절'],
    ['4', '', '', '', ''],
  ];
  expect(imported(workbookOf({ 중앙선: rows, 총괄: [['운행 횟수', 4]] })).messages).toEqual([
    expect.stringMatching(/^중앙선 2 error: train 1 .* out of order/),
    expect.stringMatching(/^중앙선 3 error: "7시반" is no time/),
    expect.stringMatching(/^중앙선 4 warning: the remark "명절" names no days/),
    '중앙선 5 warning: train 4 has no times',
    expect.stringMatching(/^총괄 warning: no timetable is found here/),
  ]);
  expect(imported('열차번호,1601,1603\n덕소,6:00,7:00').messages).toEqual([
    expect.stringMatching(/^1 error: .* a column for each train/),
  ]);
});
