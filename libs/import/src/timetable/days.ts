import { type DayType, matchesDayType, type Weekday, WEEKDAYS } from '@gwanje/territory';
import type { Place } from '../elements/records';
import { error, quoted, type TimetableProblem } from './trip';

const DAY_MS = 86_400_000;
const KOREAN = '월화수목금토일';
/** Sundays, and Saturdays too unless those have trains of their own. */
const HOLIDAYS = 'holidays';

/** The codes of Seoul's open data (1 to 3) and of the national rail portal (7 to 9). */
const CODES: Record<string, string> = { 1: '월-금', 2: '토', 3: '휴', 7: '토', 8: '월-금', 9: '휴' };

/** Each word becomes Korean initials, with 휴 for holidays and ! for "except". */
const WORDS: readonly [RegExp, string][] = [
  [/^(.+?)(제외|운휴)$/, '!$1'],
  [/except|not/, '!'],
  [/요일|운행|운전|only|and|및|[\s,.·/+&()]/g, ''],
  [/매일|daily|everyday|all/g, '월-일'],
  [/주말|weekends?/g, '토일'],
  [/공?휴일|(public)?holidays?|hol|end/g, '휴'],
  ...['mon', 'tues?', 'wed(nes)?', 'thu(rs?)?', 'fri', 'sat(ur)?', 'sun'].map(
    (stem, day): [RegExp, string] => [new RegExp(`${stem}(days?)?`, 'g'), KOREAN.charAt(day)],
  ),
  [/평일|주중|(week|work)?days?/g, '월-금'],
  [/[~∼–]|to/g, '-'],
];

export const dayType = (name: string, more: Partial<DayType>): DayType => ({
  name,
  weekdays: [],
  also: [],
  except: [],
  ...more,
});

/** 2026-12-25, from that or from 20261225 or 2026. 12. 25. */
export function parseDate(text: string): string | undefined {
  const [, year, month = '', day = ''] =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?$/.exec(text) ?? [];
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return new Date(Date.parse(date) || 0).toISOString().startsWith(date) ? date : undefined;
}

/** Reads DAY, 토요일, 금토일, Mon-Fri, 1111100, a date and the like. Undefined if it is none of them. */
export function parseDays(cell: string): DayType | 'daily' | undefined {
  const date = parseDate(cell);
  if (date) return dayType(date, { also: [date] });
  if (/^[01]{7}$/.test(cell)) return ofWeekdays(WEEKDAYS.filter((_, day) => cell[day] === '1'));
  const text = WORDS.reduce(
    (sofar, [word, initials]) => sofar.replace(word, initials),
    CODES[cell.replace(/^0/, '')] ?? cell.normalize('NFKC').toLowerCase(),
  ).replace(/([월화수목금토일])-([월화수목금토일])/g, (_, first: string, last: string) => {
    const from = KOREAN.repeat(2).slice(KOREAN.indexOf(first));
    return from.slice(0, from.indexOf(last) + 1);
  });
  if (text === '') return 'daily';
  if (text === '휴') return dayType(HOLIDAYS, { weekdays: ['sun'] });
  const [, runs, rests = ''] = /^([월화수목금토일휴]*)(?:!([월화수목금토일휴]+))?$/.exec(text) ?? [];
  if (runs === undefined) return undefined;
  const has = (initials: string, day: number): boolean =>
    initials.replaceAll('휴', '일').includes(KOREAN.charAt(day));
  return ofWeekdays(WEEKDAYS.filter((_, day) => has(runs || KOREAN, day) && !has(rests, day)));
}

function ofWeekdays(weekdays: Weekday[]): DayType | 'daily' | undefined {
  if (weekdays.length === 0) return undefined;
  const name = weekdays.join(' ');
  return weekdays.length === 7
    ? 'daily'
    : dayType(name === 'mon tue wed thu fri' ? 'weekdays' : name, { weekdays });
}

export const unknownDays = (place: Place, cell: string): TimetableProblem =>
  error(
    place,
    `${quoted(cell)} names no days; write DAY, SAT or END, weekdays such as 금토일 or Mon-Fri, or a date`,
    `${quoted(cell)}은(는) 운행일이 아닙니다. DAY, SAT, END나 금토일 같은 요일, 또는 날짜를 쓰십시오`,
  );

/** Settles what a table's day types mean, now that all are known. On a public holiday Sunday's trains run. */
export function settleDays(types: readonly DayType[], holidays: readonly string[]): DayType[] {
  const ownSaturday = types.some(({ name }) => name === 'sat');
  return types.map((type) => {
    if (type.weekdays.length === 0) return type;
    const weekdays: Weekday[] = type.name === HOLIDAYS && !ownSaturday ? ['sat', 'sun'] : type.weekdays;
    return { ...type, weekdays, [weekdays.includes('sun') ? 'also' : 'except']: [...holidays] };
  });
}

/** Whether any date is of both types. An absent type is every day. */
export function shareADate(a: DayType | undefined, b: DayType | undefined): boolean {
  if (!a || !b) return true;
  const first = [a.from, b.from].filter(Boolean).sort().at(-1) ?? [a.until, b.until, '2000-01-01'].sort()[0];
  // Each exception can spoil one week at most.
  const days = 7 * (1 + a.except.length + b.except.length);
  const usual = a.weekdays.some((day) => b.weekdays.includes(day))
    ? Array.from({ length: days }, (_, day) =>
        new Date(Date.parse(first ?? '') + day * DAY_MS).toISOString().slice(0, 10),
      )
    : [];
  return [...a.also, ...b.also, ...usual].some((date) => matchesDayType(date, a) && matchesDayType(date, b));
}
