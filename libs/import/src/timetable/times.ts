import { DAY_S } from '@gwanje/territory';
import { memoize } from '../collections';
import type { RowLocation } from '../elements/records';
import { error, quoted, type TimetableProblem } from './trip';

const EMPTY_CELL = /^([-–—―·.…|∥‖=/↓↑→レ]*|null|nan|nat|none|n\/a|없음)$/;
const CLOCK =
  /^(?:(am|pm) ?)?(\d{1,2}) ?[:시h] ?(\d\d?)(?: ?[:분] ?(?:(\d\d?)(?:\.\d+)?초?)?)?(?: ?(am|pm))?$/;
const DATED = /^(\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4})\.?[ t](.+)$/;
/** Excel writes 24:15 as 00:15 on 1900-01-01, and Python as "1 day, 0:15". */
const SECOND_DAY = /^(1900\D+0?1\D+0?1\.?|0?1\D0?1\D1900|1 days?,?)[ t]/;
const FIRST_EXCEL_DATE = 20_000;

const inRange = (hours: number, minutes: number, seconds: number): number =>
  hours < 48 && minutes < 60 && seconds < 60 ? hours * 3600 + minutes * 60 + seconds : NaN;

/** Returns seconds after midnight, undefined for an empty cell, or NaN for an invalid time. */
export function parseTime(cell: string, digits: 'hhmm' | 'hhmmss' = 'hhmm'): number | undefined {
  const text = cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/오전|a\.m\./, 'am')
    .replace(/오후|p\.m\./, 'pm');
  if (EMPTY_CELL.test(text)) return undefined;
  const [, before, hours, minutes, seconds = 0, after] =
    CLOCK.exec(DATED.exec(text)?.[2] ?? text.replace(/^[01] days?,? /, '')) ?? [];
  if (hours !== undefined) {
    const half = before ?? after;
    if (half && Number(hours) > 12) return NaN;
    const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
    return inRange(hour + (SECOND_DAY.test(text) ? 24 : 0), Number(minutes), Number(seconds));
  }
  if (/^\d{3,6}$/.test(text)) {
    const number = Number(text) * (digits === 'hhmm' && text.length < 5 ? 100 : 1);
    return inRange(Math.floor(number / 10_000), Math.floor(number / 100) % 100, number % 100);
  }
  // An Excel serial value, in days: below 2 for a time, above 20,000 with a date. 5.20 is neither.
  const days = /^\d*[.,]?\d+(e-\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  return days < 2
    ? Math.round(days * DAY_S)
    : days > FIRST_EXCEL_DATE && days % 1 > 0
      ? Math.round((days % 1) * DAY_S)
      : NaN;
}

export type TimeReader = (
  cell: string,
  location: RowLocation,
  problems: TimetableProblem[],
) => number | undefined;

/** Reads one file's times. Excel drops leading zeros, so 1500 is 00:15:00 in a file with seconds, else 15:00. */
export function timeReader(midnight: 'isATime' | 'isNoTime', hasSixDigits = false): TimeReader {
  const parse = memoize((cell) => parseTime(cell, hasSixDigits ? 'hhmmss' : 'hhmm'));
  return (cell, location, problems) => {
    const seconds = parse(cell);
    if (!Number.isNaN(seconds)) return seconds === 0 && midnight === 'isNoTime' ? undefined : seconds;
    problems.push(error(location, 'timetable.badTime', { cell: quoted(cell) }));
    return undefined;
  };
}

export const isSixDigits = (cell: string | undefined): boolean => /^\d{5,6}$/.test(cell ?? '');

export const meansPassing = (cell: string): boolean => /^(통과|pass(es|ing)?|レ)$/i.test(cell);
