import {
  compileTerritory,
  readTerritoryFile,
  type StationEntry,
  type TerritoryFile,
} from '@gwanje/territory';
import { groupBy } from '../groups';
import { tidy } from '../names';

import { InputError } from '../text';
import { loopbackLinks, writeTerritory } from '../write';
import { rewrite } from './into';
import { type Place, recordsOf, type RowProblem, type RowRecord } from './records';
import type { Notes } from './roster';
import { readSections, whyNoHeader } from './sections';
import { stationOf } from './stations';

const HEADING = `Made by "gwanje import elements". Its links are on loopback, for simulation:
give each its station's real profile and address.`;

export interface SheetFile {
  name?: string;
  bytes: Uint8Array;
}

/** `text` is the territory file, and is there unless one of the problems is an error. */
export interface ElementsImport {
  text?: string;
  /** The codes of the stations that the sheets are of. */
  stations: string[];
  problems: RowProblem[];
}

const isError = ({ severity }: RowProblem): boolean => severity === 'error';

/**
 * Turns element lists, interlocking tables and layouts into a territory. With `into`, the text of a territory, they
 * replace or add their stations there.
 */
export function importElements(files: readonly SheetFile[], into?: string): ElementsImport {
  const base = into === undefined ? undefined : readTerritoryFile(into);
  if (base && !(base.file && base.territory)) throw new InputError('the territory to import into has errors');
  const problems: RowProblem[] = [];
  const order: string[] = [];
  const records = files.flatMap((file) => readRecords(file, order, problems));
  const old = base?.file?.stations ?? [];
  const byStation = groupByStation(records, old, problems);

  // A faulty row may be the station's mode, or an element that a route names: neither is then a fault of its own.
  const rowsLost = problems.some(isError);
  const notes: Notes = { places: new Map(), problems: [] };
  const made = new Map(
    [...byStation].map(([code, own]) => [
      code,
      stationOf(
        code,
        own,
        old.find((each) => each.code === code),
        notes,
      ),
    ]),
  );
  const file = fileOf(made, base?.file);
  const compiled = made.size > 0 ? compileTerritory(file) : { problems: [] };
  for (const { severity, message, path } of compiled.problems) {
    const station = path[0] === 'stations' ? file.stations[Number(path[1])] : undefined;
    const own = byStation.get(station?.code ?? '');
    const entries = path[2] === 'elements' || path[2] === 'layout' ? station?.[path[2]] : undefined;
    const entry = entries?.[path[2] === 'layout' ? Number(path[3] ?? 0) : Number(path[3])];
    const place = (entry && notes.places.get(entry)) ?? own?.[0]?.place;
    if (place) notes.problems.push({ ...place, severity, message });
    else if (severity === 'error')
      notes.problems.push({ severity, message: `elsewhere in the territory, ${message}` });
  }
  const follows = ({ message }: RowProblem): boolean =>
    rowsLost && / has no | needs a row |is not (in|among) /.test(message);
  const rank = (place: Place): number => order.indexOf(keyOf(place));
  const all = [...problems, ...notes.problems.filter((problem) => !follows(problem))].sort(
    (a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0),
  );
  const result = { stations: [...made.keys()], problems: all };
  if (all.some(isError) || !compiled.territory) return result;
  const text =
    into !== undefined && base?.territory
      ? rewrite(into, base.territory, file, compiled.territory)
      : writeTerritory(file, HEADING);
  return { ...result, text };
}

const keyOf = ({ file, sheet }: Place): string => JSON.stringify([file, sheet]);

function readRecords({ name: file, bytes }: SheetFile, order: string[], problems: RowProblem[]): RowRecord[] {
  try {
    const sheets = readSections(bytes);
    if (sheets.every(({ sections }) => sections.length === 0)) throw new InputError(whyNoHeader(sheets));
    if (sheets.every(({ sections }) => sections.every(({ rows }) => rows.length === 0)))
      throw new InputError('it has a header, but no element below it');
    const faults = problems.filter(isError).length;
    const records = sheets.flatMap((sheet) => {
      const place = { file, sheet: sheet.name };
      order.push(keyOf(place));
      if (sheet.sections.length === 0)
        problems.push({ ...place, severity: 'warning', message: `it is left out: ${whyNoHeader([sheet])}` });
      return sheet.sections.flatMap((section) => recordsOf(file, section, problems));
    });
    if (records.length === 0 && problems.filter(isError).length === faults)
      throw new InputError('no row is an element');
    return records;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push({ file, severity: 'error', message: error.message });
    return [];
  }
}

/** One sheet may give a station's code and another its name, in any case or spacing and with or without 역. */
function groupByStation(
  records: readonly RowRecord[],
  old: readonly StationEntry[],
  problems: RowProblem[],
): Map<string, RowRecord[]> {
  const loose = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[\s_]/g, '')
      .replace(/(?<=.)역$/, '');
  const exact = new Set(old.map(({ code }) => code));
  const codes = new Map<string, string>();
  const learn = (code: string, ...names: (string | undefined)[]): void => {
    for (const name of [code, ...names]) if (name && !codes.has(loose(name))) codes.set(loose(name), code);
  };
  for (const { code, name, nameEn } of old) learn(code, name, nameEn);
  const codeOf = (station: string): string => station.replace(/[ /]/g, '_');
  for (const { station, stationName, cells } of records) {
    if (cells.stationCode === undefined || exact.has(codeOf(station))) continue;
    exact.add(codeOf(station));
    learn(codeOf(station), stationName);
  }
  const resolved = new Map<string, string>();
  const coded = records.filter(({ station, stationName }) => stationName !== station);
  const codeByName = new Map(coded.map(({ station, stationName }) => [stationName, station]));
  for (const station of new Set(records.map((record) => record.station).filter(Boolean))) {
    const known = codes.get(loose(station));
    const code = exact.has(codeOf(station))
      ? codeOf(station)
      : (known ?? codeOf(codeByName.get(station) ?? station));
    learn(code);
    resolved.set(station, code);
  }
  const [only, ...others] = new Set(resolved.values());
  const groups = groupBy(
    records,
    ({ station }) => resolved.get(station) ?? (others.length === 0 ? only : undefined),
  );
  for (const [{ headerRow: row }, [first]] of groupBy(groups.get(undefined) ?? [], ({ section }) => section))
    problems.push({
      ...first?.place,
      row,
      severity: 'error',
      message: 'the header has no column "station" (역)',
      ko: '머리글에 "역" 열이 없습니다',
    });
  groups.delete(undefined);
  return groups as Map<string, RowRecord[]>;
}

function fileOf(made: ReadonlyMap<string, StationEntry>, base: TerritoryFile | undefined): TerritoryFile {
  const old = new Set(base?.stations.map(({ code }) => code));
  const added = [...made.values()].filter(({ code }) => !old.has(code));
  const links = [...(base?.links ?? []), ...loopbackLinks(added, base?.links)];
  const stations = [...(base?.stations ?? []).map((station) => made.get(station.code) ?? station), ...added];
  const ends = new Set([stations[0], stations.at(-1)]);
  return {
    format: 1,
    name: tidy([...ends].map((station) => station?.name).join(' - ')),
    ...base,
    stations,
    links,
  };
}
