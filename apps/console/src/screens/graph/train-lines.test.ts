import type { TrainGraph } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { graphColours } from './graph-colours';
import { isInView, lineAt, toTrainLines, type GraphRun, searchLines } from './train-lines';
import { periodToFetch, scalesOf, wholeLine, clampToLine, zoomedKm, zoomedTime } from './view';

const EIGHT = Date.parse('2026-03-02T08:00:00+09:00');
const ms = (minutes: number) => EIGHT + minutes * 60_000;
type Minutes = (number | null)[];
const times = ([arrive = null, depart = null]: Minutes) => {
  const write = (minutes: number | null) => (minutes === null ? null : new Date(ms(minutes)).toISOString());
  return { arrive: write(arrive), depart: write(depart) };
};
const call = (station: string, planned: Minutes, actual: Minutes = [], predicted: Minutes = []) => ({
  station,
  track: null,
  stops: true,
  planned: times(planned),
  actual: times(actual),
  predicted: times(predicted),
});
const STATIONS = [0, 10, 30].map((km, index) => ({ code: 'ABC'[index]!, km }));
const graphOf = (...runs: Partial<GraphRun>[]): TrainGraph => ({
  now: '',
  stations: STATIONS,
  more: false,
  runs: runs.map((run) => ({
    date: '2026-03-02',
    number: '101',
    class: null,
    destination: null,
    next: null,
    cancelled: false,
    trainId: 'T',
    calls: [call('A', [null, 0]), call('C', [30])],
    ...run,
  })),
});
const inWords = (vertices: readonly (readonly number[])[]) =>
  vertices.map(([at, km]) => `${(at! - EIGHT) / 60_000}@${km}`).join(' ');

test('the prediction goes on from the last actual time, and the delay is that of the next call', () => {
  const calls = [
    call('A', [null, 0], [null, 3]),
    call('B', [10, 12], [13], [13, 14]),
    call('C', [30], [], [31]),
  ];
  const [line] = toTrainLines(graphOf({ calls }));
  expect(inWords(line.planned)).toBe('0@0 10@10 12@10 30@30');
  expect(inWords(line.actual)).toBe('3@0 13@10');
  expect(inWords(line.predicted)).toBe('13@10 14@10 31@30');
  expect(line.delayS).toBe(120);
});

test('a prediction never runs back in time, and a cancelled train has none', () => {
  const calls = [
    call('A', [null, 0], [], [null, 1]),
    call('B', [10, 12], [15], [null, 14]),
    call('C', [30], [], [33]),
  ];
  const [late, cancelled] = toTrainLines(graphOf({ calls }, { calls, cancelled: true }));
  expect(inWords(late.predicted)).toBe('15@10 15@10 33@30');
  expect(cancelled.predicted).toEqual([]);
});

test('a call with no time, or at a station with no distance, is stepped over', () => {
  const calls = [call('A', [null, 0]), call('B', []), call('Z', [20, 21]), call('C', [30])];
  const lines = toTrainLines(graphOf({ calls }, { calls: [call('Z', [1, 2])] }));
  expect(lines.map(({ planned }) => inWords(planned))).toEqual(['0@0 30@30']);
});

test('a late train is in view after its plan has left it', () => {
  const [line] = toTrainLines(
    graphOf({ calls: [call('A', [null, 0], [null, 50]), call('C', [30], [], [80])] }),
  );
  expect(isInView(line, { time: [ms(70), ms(90)], km: [0, 30] })).toBe(true);
  expect(isInView(line, { time: [ms(81), ms(90)], km: [0, 30] })).toBe(false);
});

test('a click finds the nearest line within reach', () => {
  const lines = toTrainLines(graphOf({}, { number: '102', calls: [call('C', [null, 0]), call('A', [30])] }));
  const scales = scalesOf({ time: [ms(0), ms(30)], km: [0, 30] }, 1000, 800);
  const at = (minutes: number, km: number) =>
    lineAt(lines, scales, { x: scales.x(ms(minutes)), y: scales.y(km) })?.run.number;
  expect([at(5, 5.1), at(5, 24.9), at(15.1, 15.1), at(5, 15)]).toEqual(['101', '102', '101', undefined]);
});

test('a search takes words in any order and width, and puts the very number first', () => {
  const lines = toTrainLines(
    graphOf({ number: '1101', class: '무궁화', destination: '원주' }, { number: '00101' }, { number: 'K7' }),
  );
  const numbers = (text: string) => searchLines(lines, text).map(({ run }) => run.number);
  expect(numbers('１０１')).toEqual(['00101', '1101']);
  expect(numbers(' 원주 무궁'.normalize('NFD'))).toEqual(['1101']);
  expect([numbers('k7'), numbers('.*')]).toEqual([['K7'], []]);
});

test('zooming keeps what is under the pointer, and stops at its limits', () => {
  expect(zoomedTime([ms(0), ms(80)], 2, 0.25)).toEqual([ms(10), ms(50)]);
  expect(zoomedTime([ms(0), ms(10)], 100, 0)).toEqual([ms(0), ms(5)]);
  expect(zoomedTime([ms(0), ms(1000)], 0.01, 0)).toEqual([ms(0), ms(1440)]);
  expect(zoomedKm([20, 30], 0.1, 0.5, [0, 30])).toEqual([0, 30]);
  expect(clampToLine([25, 35], [0, 30])).toEqual([20, 30]);
  expect(wholeLine([{ code: 'A', km: 4 }])).toEqual([3.75, 4.25]);
});

test('the widest view asks for no more than the two days that the server gives', () => {
  const [from, to] = periodToFetch([ms(1), ms(1441)]);
  expect([from <= ms(1), to >= ms(1441), to - from <= 48 * 3_600_000]).toEqual([true, true, true]);
});

test('classes have colours of their own while there are enough', () => {
  const classes = ['KTX', 'ITX', '무궁화', '화물', '전동열차', '누리로', '회송', 'SRT'];
  expect(new Set(classes.map(graphColours(classes, 'screen').ofClass)).size).toBe(8);
  expect(graphColours([...classes, 'ninth'], 'paper').ofClass('ninth')).toMatch(/^#/);
});
