import { formatDayTime } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { parseDays } from './days';
import { parseTime } from './times';

test.each([
  [
    '05:20',
    [
      '5:20',
      '05:20:00',
      '５：２０',
      '0520',
      '520',
      '052000',
      '52000',
      '5시 20분',
      '5:20 AM',
      '오전 5:20:00',
      '05:20:00.000',
    ],
  ],
  [
    '05:20',
    [
      '0.222222222222222',
      '0,2222222222',
      '1899-12-30 05:20:00',
      '2026-12-25T05:20:00',
      '46000.2222222222',
      '0 days 05:20:00',
    ],
  ],
  ['17:20', ['5:20 PM', '오후 5:20']],
  ['00:15', ['12:15 AM']],
  [
    '24:15',
    [
      '24:15',
      '24:15:00',
      '1.01041666666667',
      '1900-01-01 00:15:00',
      '1/1/1900 12:15:00 AM',
      '1 day, 0:15:00',
    ],
  ],
])('%s is read from %j', (time, cells) => {
  expect(cells.map((cell) => formatDayTime(parseTime(cell)!))).toEqual(cells.map(() => time));
});

test('a cell that is not a time is never read as one', () => {
  expect(
    ['5.20', '5:61', '48:00', '13:00 PM', '12', '46000', '#VALUE!', '5:20:7x'].filter(
      (cell) => !Number.isNaN(parseTime(cell)),
    ),
  ).toEqual([]);
  expect(['', '-', '…', 'NULL'].map((cell) => parseTime(cell))).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect([parseTime('1500'), parseTime('1500', 'hhmmss')]).toEqual([15 * 3600, 15 * 60]);
});

test.each([
  [
    'weekdays',
    [
      'DAY',
      '평일',
      '주중',
      'Weekday',
      '월~금',
      'Mon-Fri',
      'Monday to Friday',
      '1',
      '01',
      '1111100',
      '토,일 운휴',
    ],
  ],
  ['sat', ['SAT', '토요일', 'Saturday', '2']],
  ['holidays', ['END', '휴일', '공휴일', 'Holiday', '3']],
  ['sun', ['일요일', '일요일+공휴일', 'Sunday']],
  ['sat sun', ['주말', 'Weekend', '토·일']],
  ['mon fri sat sun', ['금토일월', '금~월', 'except Tue, Wed, Thu']],
  ['2026-12-25', ['20261225', '2026. 12. 25.']],
  ['daily', ['', '매일', 'Daily', 'every day']],
  [undefined, ['명절', '20261301', '5', 'DAYX']],
])('the days %s are read from %j', (name, cells) => {
  const read = cells.map(parseDays).map((days) => (typeof days === 'object' ? days.name : days));
  expect(read).toEqual(cells.map(() => name));
});
