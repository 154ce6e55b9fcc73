import { remembering } from '../groups';
import type { Row, Table } from '../tables/table';
import { parseDays, unknownDays } from './days';
import { type Column, type Columns, trainNumberOf, withoutPoint } from './headings';
import { backInTime, countPastMidnight, outOfOrder, sortByTime } from './order';
import { isSixDigits, meansPassing, timeReader } from './times';
import { error, quoted, type Stop, timeOf, type TimetableProblem, type Trip, warning } from './trip';

const EXPRESS = '급행';

export const isLongForm = ({ number, station, stationCode, arrive, depart }: Columns): boolean =>
  number !== undefined && (station ?? stationCode) !== undefined && (arrive ?? depart) !== undefined;

/** A row for each call, in any order. */
export function longTrips(
  { name: sheet, rows }: Table<unknown>,
  columns: Columns,
  problems: TimetableProblem[],
): Trip[] {
  const cellOf = ({ cells }: Row, column: Column): string =>
    withoutPoint(cells[columns[column] ?? cells.length] ?? '');
  const readTime = timeReader(
    'isNoTime',
    rows.some((row) => isSixDigits(cellOf(row, 'arrive')) || isSixDigits(cellOf(row, 'depart'))),
  );
  const [numberOf, daysOf] = [remembering(trainNumberOf), remembering(parseDays)];
  // A workbook may have a sheet for each kind of day in place of the column.
  const daysOfSheet =
    columns.days === undefined && !/\d/.test(sheet ?? '') ? parseDays(sheet ?? '') : undefined;
  const trips = new Map<string, Trip>();
  const scattered = new Set<Trip>();
  const sequence = new Map<Stop, number>();
  let above: Trip | undefined;

  for (const row of rows) {
    const cell = (column: Column): string => cellOf(row, column);
    const place = { sheet, row: row.number };
    const names = [cell('station'), cell('stationCode')].filter(Boolean);
    const [number, days] = [numberOf(cell('number')), daysOfSheet ?? daysOf(cell('days'))];
    if ((!number || names.length === 0) && !cell('arrive') && !cell('depart')) {
      const text = quoted(row.cells.filter(Boolean).join(' '));
      problems.push(
        warning(place, `${text} is not taken for a call`, `${text}은(는) 정차 정보가 아니어서 건너뜁니다`),
      );
      continue;
    }
    const key = [
      number.replace(/^0+/, ''),
      typeof days === 'object' ? days.name : days,
      cell('line'),
      cell('direction'),
    ].join('\n');
    const trip = trips.get(key) ?? {
      ...place,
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

    if (!number) trip.problems.push(error(place, 'it has no train number', '열차번호가 없습니다'));
    if (!days) trip.problems.push(unknownDays(place, cell('days')));
    if (names.length === 0) trip.problems.push(error(place, 'it has no station', '역명이 없습니다'));
    const time = (column: Column): number | undefined =>
      meansPassing(cell(column)) ? undefined : readTime(cell(column), place, trip.problems);
    const passS = time('pass');
    const stop: Stop = {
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
    // A faulty train keeps its stops, as they tell whether its fault concerns the territory.
    if (trip.problems.length === 0) trip.stops = trip.stops.filter((stop) => timeOf(stop) !== undefined);
    if (sequence.size > 0) trip.stops.sort((a, b) => (sequence.get(a) ?? 0) - (sequence.get(b) ?? 0));
    countPastMidnight(trip);
  }
  checkOrder(
    all.filter((trip) => trip.problems.length === 0 && (sequence.size > 0 || !scattered.has(trip))),
    sequence.size > 0,
  );
  all.forEach(sortByTime);
  return all;
}

/** Where most trains have their rows together and in running order, one that has not has a wrong time. */
function checkOrder(trips: readonly Trip[], numbered: boolean): void {
  const odd = trips.flatMap((trip) => {
    const step = outOfOrder(trip.stops);
    return step ? { trip, problem: backInTime(trip, ...step) } : [];
  });
  const isRule = numbered || odd.length * 2 <= trips.filter(({ stops }) => stops.length > 2).length;
  for (const { trip, problem } of odd) {
    const { en, ko } = problem.text;
    trip.problems.push(
      isRule
        ? problem
        : warning(problem, `${en}; its calls are taken by their times`, `${ko}. 시각 순서대로 읽습니다`),
    );
  }
}
