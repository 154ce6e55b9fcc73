import type { Territory, TimetableEntry } from '@gwanje/territory';
import { isZip, unpack } from '../archive';
import { some } from '../names';
import { bare } from '../tables/table';
import { InputError } from '../text';
import { settleDays } from './days';
import { Fitting } from './fit';
import { readGtfs } from './gtfs';
import { gtfsName } from './gtfs-feed';
import { checkLines } from './limits';
import { Places } from './places';
import { readTabular } from './tabular';
import { error, nameOf, type TimetableProblem, type Trip } from './trip';
import { readServices } from './ts2';

export interface TimetableOptions {
  /** Dates on which a table's Sunday trains run. GTFS has a calendar of its own. */
  holidays?: readonly string[];
  /** Only the trains of these lines, routes or sheets. */
  lines?: readonly string[];
}

export interface TimetableImport {
  /** Absent if the file could not be read at all. */
  form?: 'long' | 'wide' | 'gtfs' | 'ts2';
  /** The trains that call in the territory and have no error. */
  entry: TimetableEntry;
  /** How many more trains the file has: those with an error, and those that never come here. */
  faulty: number;
  elsewhere: number;
  /** The file's stations that the territory does not have. */
  outside: string[];
  /** By sheet and row. */
  problems: TimetableProblem[];
}

type Outcome = Omit<TimetableImport, 'problems'>;

const NOTHING: Outcome = { entry: { trains: [] }, faulty: 0, elsewhere: 0, outside: [] };

/** Reads a timetable in any form that it knows. Whatever is wrong with the file is among the problems. */
export function importTimetable(
  bytes: Uint8Array,
  territory: Territory,
  options: TimetableOptions = {},
): TimetableImport {
  const found: TimetableProblem[] = [];
  let outcome = NOTHING;
  try {
    outcome = read(bytes, territory, options, found);
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    found.push(error({}, fault.message, `파일을 읽을 수 없습니다: ${fault.message}`));
  }
  if (outcome.entry.trains.length === 0 && !found.some(({ severity }) => severity === 'error'))
    found.push(noTrains(outcome, options));
  const distinct = new Map(
    found.map((problem) => [`${problem.sheet}\n${problem.row}\n${problem.text.en}`, problem]),
  );
  const problems = [...distinct.values()].sort((a, b) =>
    a.sheet === b.sheet ? (a.row ?? 0) - (b.row ?? 0) : (a.sheet ?? '') < (b.sheet ?? '') ? -1 : 1,
  );
  return { ...outcome, problems };
}

function kindOf(bytes: Uint8Array): 'table' | 'gtfs' | 'ts2' {
  if (!isZip(bytes)) {
    const start = Buffer.from(bytes.subarray(0, 200))
      .toString('latin1')
      .replace(/[\0\x80-\xff\s]/g, '');
    if (start.startsWith('{"')) return 'ts2';
    checkLines(bytes);
    return 'table';
  }
  const names: string[] = [];
  unpack(bytes, (name) => !names.push(name));
  if (names.includes('xl/workbook.xml')) return 'table';
  if (names.some(gtfsName)) return 'gtfs';
  if (names.some((name) => /\.json$/i.test(name))) return 'ts2';
  throw new InputError(
    'this archive is no xlsx workbook, GTFS feed or TS2 model; unpack it, and give the timetable itself',
  );
}

function read(
  bytes: Uint8Array,
  territory: Territory,
  { holidays = [], lines = [] }: TimetableOptions,
  problems: TimetableProblem[],
): Outcome {
  const places = new Places(territory);
  const kind = kindOf(bytes);
  if (kind === 'ts2') {
    const { entry, inFile, outside } = readServices(bytes, territory, places, problems);
    return { form: 'ts2', entry, faulty: 0, elsewhere: inFile - entry.trains.length, outside };
  }
  const { form, trips } =
    kind === 'gtfs'
      ? { form: kind, trips: readGtfs(bytes, territory.timeZone, problems) }
      : readTabular(bytes, problems);

  const lineKey = (line: string): string => bare(line).replace(/^0+|^line|호?선$|line$/g, '');
  const wanted = new Set(lines.map(lineKey));
  const chosen = trips.filter(({ line = '' }) => wanted.size === 0 || wanted.has(lineKey(line)));
  const isOutside = (stop: Trip['stops'][number]): boolean => places.stationsOf(stop).length === 0;
  // A row with no station might have been one of ours.
  const ours = new Set(
    chosen.filter(({ stops }) => stops.some((stop) => !isOutside(stop) || stop.names.length === 0)),
  );
  if (kind === 'table') {
    const types = new Map([...ours].flatMap(({ days }) => (days ? [[days.name, days]] : [])));
    for (const type of settleDays([...types.values()], holidays)) types.set(type.name, type);
    for (const trip of ours) trip.days &&= types.get(trip.days.name);
  }

  const entry = new Fitting(territory, places, problems).timetableOf([...ours]);
  for (const trip of chosen)
    for (const problem of trip.problems)
      problems.push(ours.has(trip) ? problem : { ...problem, severity: 'warning' });
  const outside = new Set<string>();
  for (const { stops } of chosen)
    for (const stop of stops) if (isOutside(stop) && nameOf(stop)) outside.add(nameOf(stop));
  return {
    form,
    entry,
    faulty: ours.size - entry.trains.length,
    elsewhere: trips.length - ours.size,
    outside: [...outside].sort(),
  };
}

function noTrains({ elsewhere, outside }: Outcome, { lines = [] }: TimetableOptions): TimetableProblem {
  if (elsewhere === 0) return error({}, 'it has no trains', '열차가 없습니다');
  if (outside.length === 0)
    return error(
      {},
      `it has no trains of the line ${some(lines)}`,
      `${lines.join(', ')} 노선의 열차가 없습니다`,
    );
  return error(
    {},
    `none of its trains calls in the territory; its stations are ${some(outside)}`,
    `관제 구역에 서는 열차가 없습니다. 파일의 역: ${outside.slice(0, 8).join(', ')}`,
  );
}
