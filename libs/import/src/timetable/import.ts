import { listBriefly, normalizeTerm, type Territory, type TimetableEntry } from '@gwanje/territory';
import { isZip, unzipFiles } from '../zip';
import { InputError } from '../text';
import { applyHolidays } from './days';
import { TimetableBuilder } from './builder';
import { readGtfs } from './gtfs';
import { gtfsName } from './gtfs-feed';
import { checkLineLimit } from './limits';
import { StationMatcher } from './station-matcher';
import { readTabular } from './tabular';
import { error, nameOf, type TimetableProblem, type Trip } from './trip';
import { readTs2Timetable } from './ts2';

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
  /** The numbers of trains left out: those with errors, and those that never call in the territory. */
  faulty: number;
  elsewhere: number;
  /** The file's stations that the territory does not have. */
  outside: string[];
  /** Sorted by sheet and row. */
  problems: TimetableProblem[];
}

type Outcome = Omit<TimetableImport, 'problems'>;

const EMPTY_OUTCOME: Outcome = { entry: { trains: [] }, faulty: 0, elsewhere: 0, outside: [] };

/** Reads a timetable in any supported format. A bad file gives problems, and never throws. */
export function importTimetable(
  bytes: Uint8Array,
  territory: Territory,
  options: TimetableOptions = {},
): TimetableImport {
  const found: TimetableProblem[] = [];
  let outcome = EMPTY_OUTCOME;
  try {
    outcome = readTimetable(bytes, territory, options, found);
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    found.push(error({}, 'timetable.unreadable', { cause: cause.message }));
  }
  if (outcome.entry.trains.length === 0 && !found.some(({ severity }) => severity === 'error'))
    found.push(noTrainsError(outcome, options));
  const distinct = new Map(
    found.map((problem) => [`${problem.sheet}\n${problem.row}\n${problem.text.en}`, problem]),
  );
  const problems = [...distinct.values()].sort((a, b) =>
    a.sheet === b.sheet ? (a.row ?? 0) - (b.row ?? 0) : (a.sheet ?? '') < (b.sheet ?? '') ? -1 : 1,
  );
  return { ...outcome, problems };
}

function detectFormat(bytes: Uint8Array): 'table' | 'gtfs' | 'ts2' {
  if (!isZip(bytes)) {
    const start = Buffer.from(bytes.subarray(0, 200))
      .toString('latin1')
      .replace(/[\0\x80-\xff\s]/g, '');
    if (start.startsWith('{"')) return 'ts2';
    checkLineLimit(bytes);
    return 'table';
  }
  const names: string[] = [];
  unzipFiles(bytes, (name) => !names.push(name));
  if (names.includes('xl/workbook.xml')) return 'table';
  if (names.some(gtfsName)) return 'gtfs';
  if (names.some((name) => /\.json$/i.test(name))) return 'ts2';
  throw new InputError(
    'this archive is no xlsx workbook, GTFS feed or TS2 model; unpack it, and give the timetable itself',
  );
}

function readTimetable(
  bytes: Uint8Array,
  territory: Territory,
  { holidays = [], lines = [] }: TimetableOptions,
  problems: TimetableProblem[],
): Outcome {
  const stations = new StationMatcher(territory);
  const kind = detectFormat(bytes);
  if (kind === 'ts2') {
    const { entry, inFile, outside } = readTs2Timetable(bytes, territory, stations, problems);
    return { form: 'ts2', entry, faulty: 0, elsewhere: inFile - entry.trains.length, outside };
  }
  const { form, trips } =
    kind === 'gtfs'
      ? { form: kind, trips: readGtfs(bytes, territory.timeZone, problems) }
      : readTabular(bytes, problems);

  const lineKey = (line: string): string => normalizeTerm(line).replace(/^0+|^line|호?선$|line$/g, '');
  const wanted = new Set(lines.map(lineKey));
  const chosen = trips.filter(({ line = '' }) => wanted.size === 0 || wanted.has(lineKey(line)));
  const isOutside = (stop: Trip['stops'][number]): boolean => stations.stationsOf(stop).length === 0;
  // A row with no station might have been a call in the territory, so its trip counts too.
  const ours = new Set(
    chosen.filter(({ stops }) => stops.some((stop) => !isOutside(stop) || stop.names.length === 0)),
  );
  if (kind === 'table') {
    const types = new Map([...ours].flatMap(({ days }) => (days ? [[days.name, days]] : [])));
    for (const type of applyHolidays([...types.values()], holidays)) types.set(type.name, type);
    for (const trip of ours) trip.days &&= types.get(trip.days.name);
  }

  const entry = new TimetableBuilder(territory, stations, problems).build([...ours]);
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

function noTrainsError({ elsewhere, outside }: Outcome, { lines = [] }: TimetableOptions): TimetableProblem {
  if (elsewhere === 0) return error({}, 'timetable.noTrains');
  if (outside.length === 0)
    return error({}, 'timetable.noTrainsOfLine', {
      someLines: listBriefly(lines),
      allLines: lines.join(', '),
    });
  const [withCount, withoutCount] = [listBriefly(outside), outside.slice(0, 8).join(', ')];
  return error({}, 'timetable.noTrainsInTerritory', { withCount, withoutCount });
}
