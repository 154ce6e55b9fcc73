import { remembering } from '../groups';
import type { Row, Table } from '../tables/table';
import { parseDays, unknownDays } from './days';
import { type Column, columnOf, type Columns, trainNumberOf } from './headings';
import { backInTime, countPastMidnight, outOfOrder, sortByTime } from './order';
import { isSixDigits, parseTime, type TimeReader, timeReader } from './times';
import { error, quoted, type Stop, timeOf, type TimetableProblem, type Trip, warning } from './trip';

/** Korail repeats a header in Chinese characters and in English, in the rows below it. */
const MOST_HEADER_ROWS = 4;
const EVENT_SUFFIX = /^(.+?)[ (]+(도착|출발|착|발|arr(?:ival)?|dep(?:arture)?)\.?\)?$/i;

interface StationColumn {
  index: number;
  names: string[];
  event?: Column;
}

/** The trains of one direction. A sheet has its blocks side by side, or one below another. */
interface Block {
  columns: Columns;
  stations: StationColumn[];
  start: number;
  end: number;
  headerRow: number;
  hasTrains: boolean;
}

export const isWideForm = (cells: readonly string[], { number, arrive, depart, station }: Columns): boolean =>
  number !== undefined &&
  (arrive ?? depart ?? station) === undefined &&
  cells.filter((cell) => cell && !columnOf(cell)).length >= 2;

/** A row for each train and a column for each station. A time is a departure, but for the last. */
export function wideTrips(
  { name: sheet, rows }: Table<unknown>,
  header: Row,
  problems: TimetableProblem[],
): Trip[] {
  const isNumberHeading = remembering((cell) => columnOf(cell) === 'number');
  const trips: Trip[] = [];
  let blocks: Block[] = [];
  let readTime: TimeReader | undefined;
  for (const row of [header, ...rows]) {
    const isUnder = (block: Block): boolean =>
      !block.hasTrains && row.number - block.headerRow < MOST_HEADER_ROWS;
    const begun = row.cells.some(isNumberHeading)
      ? blocksOf(row).filter(
          ({ columns }) => !blocks.some((block) => isUnder(block) && block.columns.number === columns.number),
        )
      : [];
    blocks = blocks.filter(
      ({ start, end }) => !begun.some((block) => block.start < end && start < block.end),
    );
    for (const block of blocks) {
      const timesIn = ({ cells }: Row): string[] => block.stations.map(({ index }) => cells[index] ?? '');
      if (
        timesIn(row).some(
          (cell) => /\d/.test(cell) && (/^[\d\s:.,]+$/.test(cell) || !Number.isNaN(parseTime(cell))),
        )
      ) {
        block.hasTrains = true;
        readTime ??= timeReader(
          'isNoTime',
          rows.some((each) => timesIn(each).some(isSixDigits)),
        );
        trips.push(...tripOf(row, block, sheet, readTime));
      } else if (isUnder(block)) addHeadings(block, row);
      else if (/^[A-Z]?\d{1,5}$/.test(row.cells[block.columns.number ?? -1] ?? '')) {
        const number = row.cells[block.columns.number ?? -1];
        problems.push(
          warning(
            { sheet, row: row.number },
            `train ${number} has no times`,
            `열차 ${number}에 시각이 없습니다`,
          ),
        );
      }
    }
    blocks = [...blocks, ...begun].sort((a, b) => a.start - b.start);
  }
  return trips;
}

function blocksOf({ number: headerRow, cells }: Row): Block[] {
  const meanings = cells.map(columnOf);
  const numbers = meanings.flatMap((meaning, index) => (meaning === 'number' ? index : []));
  // Whatever stands before the first block's number stands before the others' too.
  const lead =
    numbers.length === 1 ? (numbers[0] ?? 0) : meanings.slice(0, numbers[0]).filter(Boolean).length;
  return numbers.map((at, place) => {
    const [start, end] = [at - lead, (numbers[place + 1] ?? cells.length + 1 + lead) - lead];
    const block: Block = { columns: {}, stations: [], start, end, headerRow, hasTrains: false };
    for (let index = start; index < end; index++) {
      const [meaning, cell = ''] = [meanings[index], cells[index]];
      const [, name = cell, event = ''] = EVENT_SUFFIX.exec(cell) ?? [];
      if (meaning) block.columns[meaning] ??= index;
      else if (cell) block.stations.push({ index, names: [name], event: columnOf(event) });
    }
    return block;
  });
}

/** A further header row gives the stations' other names, or splits each station into arrival and departure. */
function addHeadings({ stations }: Block, { cells }: Row): void {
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
  { number: row, cells }: Row,
  { columns, stations }: Block,
  sheet: string | undefined,
  readTime: TimeReader,
): Trip[] {
  const cell = (column: Column): string => cells[columns[column] ?? -1] ?? '';
  const place = { sheet, row };
  const problems: TimetableProblem[] = [];
  const number = trainNumberOf(cell('number'));
  const listed: Stop[] = [];
  for (const { index, names, event } of stations) {
    const text = cells[index] ?? '';
    // Korail notes a train's way in the columns of the stations that it misses.
    if (/경유$|^via |^통과$|^pass$/i.test(text)) continue;
    const faults = problems.length;
    const seconds = readTime(text, place, problems);
    if (seconds !== undefined || problems.length > faults)
      listed.push({ ...place, names, [event === 'arrive' ? 'arriveS' : 'departS']: seconds });
  }
  // Formulas fill the rows below the last train with 00:00:00.
  if (listed.length === 0) return [];
  if (!number) problems.push(error(place, 'it has no train number', '열차번호가 없습니다'));

  const trip: Trip = { ...place, number, stops: listed, problems };
  Object.assign(trip, { line: cell('line') || sheet, class: cell('class'), origin: cell('origin') });
  trip.destination = cell('destination') || undefined;
  trip.next = trainNumberOf(cell('next')) || undefined;
  trip.days = daysOf(cell('days'), cell('remarks'), trip);
  countPastMidnight(trip);
  const step = outOfOrder(listed.filter((stop) => timeOf(stop) !== undefined));
  if (step) problems.push(backInTime(trip, ...step));
  sortByTime(trip);
  const last = listed.at(-1);
  if (last && listed.length > 1 && !stations.some(({ event }) => event))
    Object.assign(last, { arriveS: last.departS, departS: undefined });
  return [trip];
}

/** With no column for them, the days are among the remarks or, failing that, the name of the sheet. */
function daysOf(own: string, remarks: string, trip: Trip): Trip['days'] {
  const said = /^[0:]*$/.test(remarks) ? '' : remarks.replace(/\(?\S+ ?경유\)?/g, '').trim();
  const ofSheet = /\d/.test(trip.sheet ?? '') ? undefined : parseDays(trip.sheet ?? '');
  const days = own || said ? parseDays(own || said) : (ofSheet ?? 'daily');
  if (!days && own) trip.problems.push(unknownDays(trip, own));
  else if (!days) {
    trip.problems.push(
      warning(
        trip,
        `the remark ${quoted(said)} names no days, so train ${trip.number} is taken to run every day`,
        `비고 ${quoted(said)}에서 운행일을 읽을 수 없어 열차 ${trip.number}을(를) 매일 운행으로 봅니다`,
      ),
    );
  }
  return days === 'daily' ? undefined : days;
}
