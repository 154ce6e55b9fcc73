import { addDays, type DayType, matchesDayType, type Weekday, WEEKDAYS } from '@gwanje/territory';
import type { RowLocation } from '../elements/records';
import { error, quoted, type TimetableProblem } from './trip';

const KOREAN_WEEKDAYS = '월화수목금토일';
/** The day type for Sundays, and for Saturdays unless they have their own trains. */
const HOLIDAYS = 'holidays';

/** The codes of Seoul's open data (1 to 3) and of the national rail portal (7 to 9). */
const DAY_CODES: Record<string, string> = { 1: '월-금', 2: '토', 3: '휴', 7: '토', 8: '월-금', 9: '휴' };

/** Replacements that reduce any wording to Korean weekday initials, with 휴 for holidays and ! for "except". */
const DAY_WORDS: readonly [RegExp, string][] = [
  [/^(.+?)(제외|운휴)$/, '!$1'],
  [/except|not/, '!'],
  [/요일|운행|운전|only|and|및|[\s,.·/+&()]/g, ''],
  [/매일|daily|everyday|all/g, '월-일'],
  [/주말|weekends?/g, '토일'],
  [/공?휴일|(public)?holidays?|hol|end/g, '휴'],
  ...['mon', 'tues?', 'wed(nes)?', 'thu(rs?)?', 'fri', 'sat(ur)?', 'sun'].map(
    (stem, day): [RegExp, string] => [new RegExp(`${stem}(days?)?`, 'g'), KOREAN_WEEKDAYS.charAt(day)],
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

/** Reads 2026-12-25, 20261225 or 2026. 12. 25., and returns the first form. */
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
  const text = DAY_WORDS.reduce(
    (sofar, [word, initials]) => sofar.replace(word, initials),
    DAY_CODES[cell.replace(/^0/, '')] ?? cell.normalize('NFKC').toLowerCase(),
  ).replace(/([월화수목금토일])-([월화수목금토일])/g, (_, first: string, last: string) => {
    const from = KOREAN_WEEKDAYS.repeat(2).slice(KOREAN_WEEKDAYS.indexOf(first));
    return from.slice(0, from.indexOf(last) + 1);
  });
  if (text === '') return 'daily';
  if (text === '휴') return dayType(HOLIDAYS, { weekdays: ['sun'] });
  const [, runs, rests = ''] = /^([월화수목금토일휴]*)(?:!([월화수목금토일휴]+))?$/.exec(text) ?? [];
  if (runs === undefined) return undefined;
  const has = (initials: string, day: number): boolean =>
    initials.replaceAll('휴', '일').includes(KOREAN_WEEKDAYS.charAt(day));
  return ofWeekdays(WEEKDAYS.filter((_, day) => has(runs || KOREAN_WEEKDAYS, day) && !has(rests, day)));
}

function ofWeekdays(weekdays: Weekday[]): DayType | 'daily' | undefined {
  if (weekdays.length === 0) return undefined;
  const name = weekdays.join(' ');
  return weekdays.length === 7
    ? 'daily'
    : dayType(name === 'mon tue wed thu fri' ? 'weekdays' : name, { weekdays });
}

export const unknownDaysError = (location: RowLocation, cell: string): TimetableProblem =>
  error(location, 'timetable.badDays', { cell: quoted(cell) });

/** Completes a table's day types once all are known. Sunday's trains run on public holidays. */
export function applyHolidays(types: readonly DayType[], holidays: readonly string[]): DayType[] {
  const ownSaturday = types.some(({ name }) => name === 'sat');
  return types.map((type) => {
    if (type.weekdays.length === 0) return type;
    const weekdays: Weekday[] = type.name === HOLIDAYS && !ownSaturday ? ['sat', 'sun'] : type.weekdays;
    return { ...type, weekdays, [weekdays.includes('sun') ? 'also' : 'except']: [...holidays] };
  });
}

/** Whether some date is of both types. An absent type means every day. */
export function shareADate(a: DayType | undefined, b: DayType | undefined): boolean {
  if (!a || !b) return true;
  const first = [a.from, b.from].filter(Boolean).sort().at(-1) ?? [a.until, b.until, '2000-01-01'].sort()[0];
  // Each excepted date can hide a match for at most one week.
  const days = 7 * (1 + a.except.length + b.except.length);
  const usual = a.weekdays.some((day) => b.weekdays.includes(day))
    ? Array.from({ length: days }, (_, day) => addDays(first ?? '', day))
    : [];
  return [...a.also, ...b.also, ...usual].some((date) => matchesDayType(date, a) && matchesDayType(date, b));
}
