import { DAY_S } from '@gwanje/territory';
import { remembering } from '../groups';
import type { Place } from '../elements/records';
import { error, quoted, type TimetableProblem } from './trip';

const NOTHING = /^([-–—―·.…|∥‖=/↓↑→レ]*|null|nan|nat|none|n\/a|없음)$/;
const CLOCK =
  /^(?:(am|pm) ?)?(\d{1,2}) ?[:시h] ?(\d\d?)(?: ?[:분] ?(?:(\d\d?)(?:\.\d+)?초?)?)?(?: ?(am|pm))?$/;
const DATED = /^(\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4})\.?[ t](.+)$/;
/** Excel shows 24:15 as a quarter past midnight on its first day, and Python as a day and a quarter of an hour. */
const SECOND_DAY = /^(1900\D+0?1\D+0?1\.?|0?1\D0?1\D1900|1 days?,?)[ t]/;
const FIRST_EXCEL_DATE = 20_000;

const inRange = (hours: number, minutes: number, seconds: number): number =>
  hours < 48 && minutes < 60 && seconds < 60 ? hours * 3600 + minutes * 60 + seconds : NaN;

/** Seconds after midnight; undefined for an empty cell, and NaN for one that is no time. */
export function parseTime(cell: string, digits: 'hhmm' | 'hhmmss' = 'hhmm'): number | undefined {
  const text = cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/오전|a\.m\./, 'am')
    .replace(/오후|p\.m\./, 'pm');
  if (NOTHING.test(text)) return undefined;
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
  // Excel's own value, in days. With a date it is above 20,000; 5.20 is neither that nor a time.
  const days = /^\d*[.,]?\d+(e-\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  return days < 2
    ? Math.round(days * DAY_S)
    : days > FIRST_EXCEL_DATE && days % 1 > 0
      ? Math.round((days % 1) * DAY_S)
      : NaN;
}

export type TimeReader = (cell: string, place: Place, problems: TimetableProblem[]) => number | undefined;

/** Reads one file's times. Once Excel has dropped its zeros, 1500 is 00:15:00 if the file has seconds, and else 15:00. */
export function timeReader(midnight: 'isATime' | 'isNoTime', hasSixDigits = false): TimeReader {
  const parse = remembering((cell) => parseTime(cell, hasSixDigits ? 'hhmmss' : 'hhmm'));
  return (cell, place, problems) => {
    const seconds = parse(cell);
    if (!Number.isNaN(seconds)) return seconds === 0 && midnight === 'isNoTime' ? undefined : seconds;
    problems.push(
      error(
        place,
        `${quoted(cell)} is no time; write one like 5:20, 05:20:30 or, after midnight, 24:15`,
        `${quoted(cell)}은(는) 시각이 아닙니다. 5:20, 05:20:30, 자정 이후는 24:15처럼 쓰십시오`,
      ),
    );
    return undefined;
  };
}

export const isSixDigits = (cell: string | undefined): boolean => /^\d{5,6}$/.test(cell ?? '');

export const meansPassing = (cell: string): boolean => /^(통과|pass(es|ing)?|レ)$/i.test(cell);
