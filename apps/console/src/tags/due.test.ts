import { expect, test } from 'vitest';
import { parseDueTime } from './due';

const NOW = Date.parse('2026-03-28T23:10:00+01:00');

test.each([
  ['23:40', Date.parse('2026-03-28T23:40:00+01:00')],
  ['4:30', Date.parse('2026-03-29T04:30:00+02:00')],
  ['2026-04-01 06:00', Date.parse('2026-04-01T06:00:00+02:00')],
  [' ', null],
  ['2026-03-28 04:30', undefined],
  ['soon', undefined],
])('late on the night that daylight saving begins, "%s" is due at %s', (text, due) => {
  expect(parseDueTime(text, 'Europe/Berlin', NOW)).toBe(due);
});
