import { expect, test } from 'vitest';
import { readTerritory, trainsOn } from './index';
import { LOOP } from './testing/passing-loop';

const FILE = `${LOOP}timetable:
  days:
    - { name: work, weekdays: [mon, tue, wed, thu, fri], until: 2026-12-30, except: [2026-12-25] }
    - { name: rest, weekdays: [sat, sun], also: [2026-12-25] }
  classes:
    - { name: local, lengthM: 80 }
  trains:
    - number: 0101
      class: local
      days: [work]
      enters: { station: AAA, track: WT, at: 23:50, facing: right }
      calls:
        - { station: AAA, track: 2T, arrive: 23:55, depart: 23:59:30 }
        - { station: BBB, track: 1T, arrive: 24:15 }
      reverses: true
      next: 00102
    - number: 102
      calls:
        - { station: AAA, pass: 5:20 }
    - { number: 101, days: [rest], calls: [{ station: BBB, pass: true }] }
`;

test('calls are resolved to tracks, and times to seconds of the service day', () => {
  const { territory, problems } = readTerritory(FILE);
  expect(problems).toEqual([]);
  const idOf = (station: number, track: string) =>
    territory!.stations[station].elements.find(({ name }) => name === track)!.id;
  expect(territory!.timetable!.trains).toMatchObject([
    {
      number: '0101',
      enters: { track: { station: 'AAA', id: idOf(0, 'WT') }, atS: 85_800, speedKmh: 0 },
      calls: [
        { track: idOf(0, '2T'), stops: true, arriveS: 86_100, departS: 86_370 },
        { track: idOf(1, '1T'), arriveS: 87_300, departS: undefined },
      ],
      reverses: true,
      next: '102',
    },
    { calls: [{ stops: false, arriveS: 19_200, departS: 19_200 }], reverses: false },
    { calls: [{ stops: false, arriveS: undefined }] },
  ]);
});

test.each([
  ['2026-12-24', ['0101', '102']],
  ['2026-12-25', ['102', '101']],
  ['2026-12-27', ['102', '101']],
  ['2026-12-31', ['102']],
])('on %s, %j run', (date, numbers) => {
  expect(trainsOn(readTerritory(FILE).territory!.timetable!, date).map(({ number }) => number)).toEqual(
    numbers,
  );
});

test.each([
  ['except: [2026-12-25]', 'except: [2026-02-30]', 'must be a date'],
  ['until: 2026-12-30', 'until: 2026-12-30, from: 2027-01-01', 'ends before it begins'],
  ['number: 101,', 'number: 117320,', 'one to five of A-Z and 0-9'],
  [
    'number: 101, days: [rest]',
    'number: 101, days: [work]',
    'second train 101 on the same days (0101 is the same',
  ],
  ['class: local', 'class: fast', 'no class "fast"'],
  ['days: [rest]', 'days: [feast]', 'no day type "feast"'],
  ['track: WT, at', 'track: XT, at', 'AAA has no track "XT"'],
  ['station: BBB, track', 'station: CCC, track', 'there is no station CCC'],
  ['arrive: 24:15', 'arrive: 00:15', 'from 23:59:30 to 00:15; after midnight, write 24:15'],
  ['arrive: 23:55', 'arrive: 23.55', 'must be a time'],
  ['pass: 5:20', 'pass: 5:20, depart: 5:21', 'both passes and stops'],
  ['next: 00102', 'next: 103', 'no such train'],
  ['next: 00102', 'next: 101', 'cannot form itself'],
])('%s as %s is reported at its line', (from, to, cause) => {
  const line = FILE.split('\n').findIndex((text) => text.includes(from)) + 1;
  expect(readTerritory(FILE.replace(from, to)).problems).toMatchObject([
    { line, message: expect.stringContaining(cause) },
  ]);
});

const repeating = (number: string, repeat: string) =>
  readTerritory(`${LOOP}timetable:
  trains:
    - { number: ${number}, next: K12, repeat: ${repeat}, calls: [{ station: AAA, depart: "23:00" }] }
    - { number: K12, repeat: { everyMin: 45, times: 3 }, calls: [{ station: BBB, depart: "23:30" }] }`);

test('a repeated train goes up in number and time, and so does the one that it forms', () => {
  const { trains } = repeating('K09', '{ everyMin: 45, times: 3 }').territory!.timetable!;
  expect(trains.slice(0, 3).map(({ number, next, calls }) => [number, next, calls[0].departS! / 60])).toEqual(
    [
      ['K09', 'K12', 1380],
      ['K11', 'K14', 1425],
      ['K13', 'K16', 1470],
    ],
  );
});

test.each([
  ['K97', '{ everyMin: 45, times: 3 }', 'the digits that end K97 would run out'],
  ['K09', '{ everyMin: 800, times: 3 }', 'the last would run after 47:59'],
  ['K10', '{ everyMin: 45, times: 2 }', 'there is a second train K12'],
  ['K01', '{ everyMin: 45, times: 4 }', 'train K07 forms K18, but there is no such train'],
])('%s cannot be repeated as %s', (number, repeat, cause) => {
  expect(repeating(number, repeat).problems.map(({ message }) => message)).toEqual([
    expect.stringContaining(cause),
  ]);
});

test('when two trains would form the same train, only the later does', () => {
  const { territory } = readTerritory(`${LOOP}timetable:
  trains:
    - { number: 1, next: 3, calls: [{ station: AAA, arrive: "8:10" }] }
    - { number: 2, next: 3, calls: [{ station: AAA, arrive: "8:00" }] }
    - { number: 3, calls: [{ station: AAA, depart: "8:30" }] }`);
  expect(trainsOn(territory!.timetable!, '2026-03-02').map(({ next }) => next)).toEqual([
    '3',
    undefined,
    undefined,
  ]);
});
