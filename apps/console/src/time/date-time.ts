import { formatTime } from '@gwanje/contract';
import { DateTime } from 'luxon';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

const TIME_PATTERN =
  /^(?:(\d{4})[-./] ?(\d\d?)[-./] ?(\d\d?)\.?)?[ T]*(?:(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,3}))?)?)? ?(Z|[+-]\d\d:\d\d)?$/i;

/** Formats a time as 2026-03-01 08:14:07.118 in the given zone. */
export const dateAndTime = (at: number | string, timeZone: string): string =>
  formatTime(new Date(at).getTime(), timeZone).slice(0, 23).replace('T', ' ');

/** The time of day, preceded by the month and day unless it is on the same day as `now`. */
export function recentTime(at: number | string, now: number, timeZone: string): string {
  const text = dateAndTime(at, timeZone);
  return text.startsWith(dateAndTime(now, timeZone).slice(0, 10)) ? text.slice(11) : text.slice(5, 19);
}

/**
 * Parses a time as people type or paste it: a date, a time of day on the date of `near`, or both. Missing parts default
 * to the start of the day, minute or second or, with `end`, to its last millisecond.
 */
export function parseTypedTime(
  text: string,
  timeZone: string,
  near: number,
  end = false,
): number | undefined {
  const [, year, month, day, hour, minute, second, ms, offset = ''] =
    TIME_PATTERN.exec(text.normalize('NFKC').trim()) ?? [];
  if (!year && !hour) return undefined;
  const two = (digits = '0'): string => digits.padStart(2, '0');
  const date = year ? `${year}-${two(month)}-${two(day)}` : dateAndTime(near, timeZone).slice(0, 10);
  const time = `${two(hour)}:${two(minute)}:${two(second)}.${(ms ?? '').padEnd(3, '0')}`;
  const read = DateTime.fromISO(`${date}T${time}${offset.toUpperCase()}`, { zone: timeZone });
  if (!read.isValid) return undefined;
  return (end && !ms ? read.endOf(second ? 'second' : hour ? 'minute' : 'day') : read).toMillis();
}

/** About `count` axis ticks between two times, at round times in the given zone, each with its label. */
export function timeTicks(from: number, to: number, count: number, timeZone: string): [number, string][] {
  const steps = [1, 10, 100, ...[1, 5, 15, 30].map((seconds) => seconds * 1000)].concat(
    [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * MINUTE_MS),
  );
  const wanted = (to - from) / count;
  const step = steps.find((each) => each >= wanted) ?? Math.ceil(wanted / DAY_MS) * DAY_MS;
  const offset = DateTime.fromMillis(from, { zone: timeZone }).offset * MINUTE_MS;
  const ticks: [number, string][] = [];
  for (let at = Math.ceil((from + offset) / step) * step - offset; at <= to; at += step) {
    const text = dateAndTime(at, timeZone);
    const isDate = step >= DAY_MS || text.endsWith('00:00:00.000');
    const timeEnd = step < 1000 ? 23 : step < MINUTE_MS ? 19 : 16;
    ticks.push([at, isDate ? text.slice(5, 10) : text.slice(11, timeEnd)]);
  }
  return ticks;
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** Formats a time as 08:14:07.118 in the given zone. */
export function timeOfDay(at: number | string, timeZone: string): string {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en-GB', {
      timeZone,
      hourCycle: 'h23',
      hour: '2-digit',
      minute: '2-digit',
      second: '2-digit',
      fractionalSecondDigits: 3,
    });
    formats.set(timeZone, format);
  }
  return format.format(new Date(at));
}

export const timeToSecond = (at: number | string, timeZone: string): string =>
  timeOfDay(at, timeZone).slice(0, 8);

export const minutesAndSeconds = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
