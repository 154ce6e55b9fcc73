import { memoize } from '../collections';
import type { SheetRow, SheetTable } from '../tables/table';
import { parseDays, unknownDaysError } from './days';
import { type TimetableColumn, columnOf, type TimetableColumns, parseTrainNumber } from './headings';
import { outOfOrderError, adjustPastMidnight, findOutOfOrder, sortByTime } from './stop-order';
import { isSixDigits, parseTime, type TimeReader, timeReader } from './times';
import { error, quoted, type TripStop, timeOf, type TimetableProblem, type Trip, warning } from './trip';

/** Korail repeats a header in Chinese characters and in English, in the rows below it. */
const MAX_HEADER_ROWS = 4;
const EVENT_SUFFIX = /^(.+?)[ (]+(도착|출발|착|발|arr(?:ival)?|dep(?:arture)?)\.?\)?$/i;

interface StationColumn {
  index: number;
  names: string[];
  event?: TimetableColumn;
}

/** The trains of one direction. A sheet's blocks may be side by side or one below another. */
interface TrainBlock {
  columns: TimetableColumns;
  stations: StationColumn[];
  start: number;
  end: number;
  headerRow: number;
  hasTrains: boolean;
}

export const isWideForm = (
  cells: readonly string[],
  { number, arrive, depart, station }: TimetableColumns,
): boolean =>
  number !== undefined &&
  (arrive ?? depart ?? station) === undefined &&
  cells.filter((cell) => cell && !columnOf(cell)).length >= 2;

const looksLikeTime = (cell: string): boolean =>
  /\d/.test(cell) && (/^[\d\s:.,]+$/.test(cell) || !Number.isNaN(parseTime(cell)));

/** Reads the wide form: a row for each train and a column for each station. Times are departures, except the last. */
export function readWideForm(
  { name: sheet, rows }: SheetTable<unknown>,
  header: SheetRow,
  problems: TimetableProblem[],
): Trip[] {
  const isNumberHeading = memoize((cell) => columnOf(cell) === 'number');
  const trips: Trip[] = [];
  let blocks: TrainBlock[] = [];
  let readTime: TimeReader | undefined;
  for (const row of [header, ...rows]) {
    const isInHeader = (block: TrainBlock): boolean =>
      !block.hasTrains && row.number - block.headerRow < MAX_HEADER_ROWS;
    const started = row.cells.some(isNumberHeading)
      ? blocksOf(row).filter(
          ({ columns }) =>
            !blocks.some((block) => isInHeader(block) && block.columns.number === columns.number),
        )
      : [];
    blocks = blocks.filter(
      ({ start, end }) => !started.some((block) => block.start < end && start < block.end),
    );
    for (const block of blocks) {
      const number = row.cells[block.columns.number ?? -1] ?? '';
      const timesIn = ({ cells }: SheetRow): string[] =>
        block.stations.map(({ index }) => cells[index] ?? '');
      if (timesIn(row).some(looksLikeTime)) {
        block.hasTrains = true;
        readTime ??= timeReader(
          'isNoTime',
          rows.some((each) => timesIn(each).some(isSixDigits)),
        );
        trips.push(...tripOf(row, block, sheet, readTime));
      } else if (isInHeader(block)) addHeadings(block, row);
      else if (/^[A-Z]?\d{1,5}$/.test(number)) {
        problems.push(warning({ sheet, row: row.number }, 'timetable.noTimes', { number }));
      }
    }
    blocks = [...blocks, ...started].sort((a, b) => a.start - b.start);
  }
  return trips;
}

function blocksOf({ number: headerRow, cells }: SheetRow): TrainBlock[] {
  const meanings = cells.map(columnOf);
  const numbers = meanings.flatMap((meaning, index) => (meaning === 'number' ? index : []));
  // Every block has as many columns before its train number as the first block has.
  const lead =
    numbers.length === 1 ? (numbers[0] ?? 0) : meanings.slice(0, numbers[0]).filter(Boolean).length;
  return numbers.map((at, place) => {
    const [start, end] = [at - lead, (numbers[place + 1] ?? cells.length + 1 + lead) - lead];
    const block: TrainBlock = { columns: {}, stations: [], start, end, headerRow, hasTrains: false };
    for (let index = start; index < end; index++) {
      const [meaning, cell = ''] = [meanings[index], cells[index]];
      const [, name = cell, event = ''] = EVENT_SUFFIX.exec(cell) ?? [];
      if (meaning) block.columns[meaning] ??= index;
      else if (cell) block.stations.push({ index, names: [name], event: columnOf(event) });
    }
    return block;
  });
}

/** A further header row gives other names for the stations, or splits each into arrival and departure. */
function addHeadings({ stations }: TrainBlock, { cells }: SheetRow): void {
  for (const station of [...stations]) {
    const [below = '', beside = ''] = cells.slice(station.index);
    const event = columnOf(below);
    if (event !== 'arrive' && event !== 'depart') {
      if (below) station.names.push(below);
      continue;
    }
    station.event = event;
    const index = station.index + 1;
    if (columnOf(beside) === 'depart' && !stations.some((each) => each.index === index))
      stations.splice(stations.indexOf(station) + 1, 0, { index, names: station.names, event: 'depart' });
  }
}

function tripOf(
  { number: row, cells }: SheetRow,
  { columns, stations }: TrainBlock,
  sheet: string | undefined,
  readTime: TimeReader,
): Trip[] {
  const cell = (column: TimetableColumn): string => cells[columns[column] ?? -1] ?? '';
  const place = { sheet, row };
  const problems: TimetableProblem[] = [];
  const number = parseTrainNumber(cell('number'));
  const listed: TripStop[] = [];
  for (const { index, names, event } of stations) {
    const text = cells[index] ?? '';
    // Korail writes a train's routing ("via ...") in the columns of the stations that it skips.
    if (/경유$|^via |^통과$|^pass$/i.test(text)) continue;
    const problemsBefore = problems.length;
    const seconds = readTime(text, place, problems);
    if (seconds !== undefined || problems.length > problemsBefore)
      listed.push({ ...place, names, [event === 'arrive' ? 'arriveS' : 'departS']: seconds });
  }
  // Formulas fill the rows below the last train with 00:00:00.
  if (listed.length === 0) return [];
  if (!number) problems.push(error(place, 'timetable.noNumber'));

  const trip: Trip = { ...place, number, stops: listed, problems };
  Object.assign(trip, { line: cell('line') || sheet, class: cell('class'), origin: cell('origin') });
  trip.destination = cell('destination') || undefined;
  trip.next = parseTrainNumber(cell('next')) || undefined;
  trip.days = daysOf(cell('days'), cell('remarks'), trip);
  adjustPastMidnight(trip);
  const step = findOutOfOrder(listed.filter((stop) => timeOf(stop) !== undefined));
  if (step) problems.push(outOfOrderError(trip, ...step));
  sortByTime(trip);
  const last = listed.at(-1);
  if (last && listed.length > 1 && !stations.some(({ event }) => event))
    Object.assign(last, { arriveS: last.departS, departS: undefined });
  return [trip];
}

/** Without a days column, the days come from the remarks or else from the sheet's name. */
function daysOf(own: string, remarks: string, trip: Trip): Trip['days'] {
  const remark = /^[0:]*$/.test(remarks) ? '' : remarks.replace(/\(?\S+ ?경유\)?/g, '').trim();
  const ofSheet = /\d/.test(trip.sheet ?? '') ? undefined : parseDays(trip.sheet ?? '');
  const days = own || remark ? parseDays(own || remark) : (ofSheet ?? 'daily');
  if (!days && own) trip.problems.push(unknownDaysError(trip, own));
  else if (!days) {
    const params = { remark: quoted(remark), number: trip.number };
    trip.problems.push(warning(trip, 'timetable.remarkWithoutDays', params));
  }
  return days === 'daily' ? undefined : days;
}
