import { expect, test } from 'vitest';
import { dateAndTime, parseTypedTime, recentTime, timeTicks } from './date-time';

const SEOUL = 'Asia/Seoul';
const NEAR = Date.parse('2026-03-01T23:30:00Z');

test.each([
  ['2026-03-01 08:05:07.118', false, '2026-03-01T08:05:07.118+09:00'],
  ['2026. 3. 1. 8:05', false, '2026-03-01T08:05:00.000+09:00'],
  ['２０２６/03/01', false, '2026-03-01T00:00:00.000+09:00'],
  ['2026-03-01', true, '2026-03-01T23:59:59.999+09:00'],
  [' 08:05 ', true, '2026-03-02T08:05:59.999+09:00'],
  ['08:05:07.5', true, '2026-03-02T08:05:07.500+09:00'],
  ['2026-03-01T08:05:07.118-05:00', false, '2026-03-01T08:05:07.118-05:00'],
])('"%s" is read in the territory\'s zone (as an end: %s)', (text, end, meant) => {
  expect(parseTypedTime(text, SEOUL, NEAR, end)).toBe(Date.parse(meant));
});

test.each(['', 'noon', '2026-02-30', '25:00', '+09:00'])('"%s" is no time', (text) => {
  expect(parseTypedTime(text, SEOUL, NEAR)).toBeUndefined();
});

test('an offset tells apart the two passes of an hour that daylight saving repeats', () => {
  const [first, second] = ['+02:00', '+01:00'].map((offset) =>
    parseTypedTime(`2026-10-25 02:30 ${offset}`, 'Europe/Berlin', NEAR),
  );
  expect(second! - first!).toBe(3_600_000);
  expect(dateAndTime(second!, 'Europe/Berlin')).toBe('2026-10-25 02:30:00.000');
});

test('a time from another day carries its date', () => {
  expect(recentTime(NEAR - 1, NEAR, SEOUL)).toBe('08:29:59.999');
  expect(recentTime(NEAR - 9 * 3_600_000, NEAR, SEOUL)).toBe('03-01 23:30:00');
});

test("ticks fall on the territory's round hours", () => {
  const labels = timeTicks(NEAR, NEAR + 86_400_000, 4, SEOUL).map(([, label]) => label);
  expect(labels).toEqual(['12:00', '18:00', '03-03', '06:00']);
});
