import { memoize } from '../collections';
import type { SheetRow, SheetTable } from '../tables/table';
import { parseDays, unknownDaysError } from './days';
import { type TimetableColumn, type TimetableColumns, parseTrainNumber, stripDecimalZero } from './headings';
import { outOfOrderError, adjustPastMidnight, findOutOfOrder, sortByTime } from './stop-order';
import { isSixDigits, meansPassing, timeReader } from './times';
import { error, quoted, type TripStop, timeOf, type TimetableProblem, type Trip, warning } from './trip';

const EXPRESS = '급행';

export const isLongForm = ({ number, station, stationCode, arrive, depart }: TimetableColumns): boolean =>
  number !== undefined && (station ?? stationCode) !== undefined && (arrive ?? depart) !== undefined;

/** Reads the long form: one row for each call, in any order. */
export function readLongForm(
  { name: sheet, rows }: SheetTable<unknown>,
  columns: TimetableColumns,
  problems: TimetableProblem[],
): Trip[] {
  const cellOf = ({ cells }: SheetRow, column: TimetableColumn): string =>
    stripDecimalZero(cells[columns[column] ?? cells.length] ?? '');
  const hasSixDigits = (row: SheetRow): boolean =>
    isSixDigits(cellOf(row, 'arrive')) || isSixDigits(cellOf(row, 'depart'));
  const readTime = timeReader('isNoTime', rows.some(hasSixDigits));
  const [numberOf, daysOf] = [memoize(parseTrainNumber), memoize(parseDays)];
  // A workbook may have a sheet for each day type instead of a days column.
  const daysOfSheet =
    columns.days === undefined && !/\d/.test(sheet ?? '') ? parseDays(sheet ?? '') : undefined;
  const trips = new Map<string, Trip>();
  const scattered = new Set<Trip>();
  const sequence = new Map<TripStop, number>();
  let above: Trip | undefined;

  for (const row of rows) {
    const cell = (column: TimetableColumn): string => cellOf(row, column);
    const location = { sheet, row: row.number };
    const names = [cell('station'), cell('stationCode')].filter(Boolean);
    const [number, days] = [numberOf(cell('number')), daysOfSheet ?? daysOf(cell('days'))];
    if ((!number || names.length === 0) && !cell('arrive') && !cell('depart')) {
      const text = quoted(row.cells.filter(Boolean).join(' '));
      problems.push(warning(location, 'timetable.notACall', { text }));
      continue;
    }
    const dayName = typeof days === 'object' ? days.name : days;
    const key = [number.replace(/^0+/, ''), dayName, cell('line'), cell('direction')].join('\n');
    const trip = trips.get(key) ?? {
      ...location,
      number,
      days: days === 'daily' ? undefined : days,
      stops: [],
      problems: [],
    };
    if (trips.has(key) && trip !== above) scattered.add(trip);
    trips.set(key, (above = trip));
    trip.line ||= cell('line');
    trip.class ||=
      cell('class') || (/^(1|y|yes|true|급행|express)$/i.test(cell('express')) ? EXPRESS : undefined);
    trip.origin ||= cell('origin');
    trip.destination ||= cell('destination') || undefined;
    trip.next ||= numberOf(cell('next')) || undefined;

    if (!number) trip.problems.push(error(location, 'timetable.noNumber'));
    if (!days) trip.problems.push(unknownDaysError(location, cell('days')));
    if (names.length === 0) trip.problems.push(error(location, 'timetable.noStation'));
    const time = (column: TimetableColumn): number | undefined =>
      meansPassing(cell(column)) ? undefined : readTime(cell(column), location, trip.problems);
    const passS = time('pass');
    const stop: TripStop = {
      sheet,
      row: row.number,
      names,
      arriveS: time('arrive'),
      departS: time('depart') ?? passS,
      passes: passS !== undefined || [cell('arrive'), cell('depart'), cell('activity')].some(meansPassing),
      platform: cell('platform'),
    };
    trip.stops.push(stop);
    if (columns.sequence !== undefined) sequence.set(stop, Number(cell('sequence')));
  }

  const all = [...trips.values()];
  for (const trip of all) {
    // An invalid train keeps its stops, because they show whether it concerns the territory.
    if (trip.problems.length === 0) trip.stops = trip.stops.filter((stop) => timeOf(stop) !== undefined);
    if (sequence.size > 0) trip.stops.sort((a, b) => (sequence.get(a) ?? 0) - (sequence.get(b) ?? 0));
    adjustPastMidnight(trip);
  }
  const numbered = sequence.size > 0;
  const ordered = all.filter((trip) => trip.problems.length === 0 && (numbered || !scattered.has(trip)));
  checkOrder(ordered, numbered);
  all.forEach(sortByTime);
  return all;
}

/** If most trains list their rows together and in running order, one that does not must have a wrong time. */
function checkOrder(trips: readonly Trip[], numbered: boolean): void {
  const disordered = trips.flatMap((trip) => {
    const step = findOutOfOrder(trip.stops);
    return step ? { trip, problem: outOfOrderError(trip, ...step) } : [];
  });
  const orderIsExpected =
    numbered || disordered.length * 2 <= trips.filter(({ stops }) => stops.length > 2).length;
  for (const { trip, problem } of disordered) {
    const sorted = warning(problem, 'timetable.sortedByTime', { problem: problem.text });
    trip.problems.push(orderIsExpected ? problem : sorted);
  }
}
