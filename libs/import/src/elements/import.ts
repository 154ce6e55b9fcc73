import {
  compileTerritory,
  readTerritoryFile,
  type StationEntry,
  type TerritoryFile,
} from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import { groupBy } from '../collections';
import { sanitizeName } from '../names';

import { InputError } from '../text';
import { loopbackLinks, writeTerritory } from '../territory-writer';
import { mergeIntoText } from './merge';
import { type RowLocation, readSectionRecords, type RowProblem, type RowRecord } from './records';
import type { ImportLog } from './station-elements';
import { readSections, explainMissingHeader } from './sections';
import { buildStationEntry } from './stations';

const HEADING = `Made by "gwanje import elements". Its links are on loopback, for simulation:
give each its station's real profile and address.`;

export interface SheetFile {
  name?: string;
  bytes: Uint8Array;
}

/** `text` is the territory file. It is present unless one of the problems is an error. */
export interface ElementsImport {
  text?: string;
  /** The codes of the imported stations. */
  stations: string[];
  problems: RowProblem[];
}

const isError = ({ severity }: RowProblem): boolean => severity === 'error';

/**
 * Turns element lists, interlocking tables and layouts into a territory. If `into` (the text of a territory) is given,
 * the stations are replaced in it or added to it.
 */
export function importElements(files: readonly SheetFile[], into?: string): ElementsImport {
  const base = into === undefined ? undefined : readTerritoryFile(into);
  if (base && !(base.file && base.territory)) throw new InputError('the territory to import into has errors');
  const problems: RowProblem[] = [];
  const order: string[] = [];
  const records = files.flatMap((file) => readRecords(file, order, problems));
  const old = base?.file?.stations ?? [];
  const byStation = groupByStation(records, old, problems);

  // An invalid row may have been the mode element or one that a route names, so "missing" errors are then suppressed.
  const rowsLost = problems.some(isError);
  const log: ImportLog = { locations: new Map(), problems: [] };
  const imported = new Map<string, StationEntry>();
  for (const [code, own] of byStation) {
    const before = old.find((each) => each.code === code);
    imported.set(code, buildStationEntry(code, own, before, log));
  }
  const file = buildTerritoryFile(imported, base?.file);
  const compiled = imported.size > 0 ? compileTerritory(file) : { problems: [] };
  for (const { severity, message, path } of compiled.problems) {
    const station = path[0] === 'stations' ? file.stations[Number(path[1])] : undefined;
    const own = byStation.get(station?.code ?? '');
    const entries = path[2] === 'elements' || path[2] === 'layout' ? station?.[path[2]] : undefined;
    const entry = entries?.[path[2] === 'layout' ? Number(path[3] ?? 0) : Number(path[3])];
    const location = (entry && log.locations.get(entry)) ?? own?.[0]?.location;
    if (location) log.problems.push({ ...location, severity, message });
    else if (severity === 'error')
      log.problems.push({ severity, message: `elsewhere in the territory, ${message}` });
  }
  const isFollowOn = ({ message }: RowProblem): boolean =>
    rowsLost && / has no | needs a row |is not (in|among) /.test(message);
  const rank = (location: RowLocation): number => order.indexOf(keyOf(location));
  const all = [...problems, ...log.problems.filter((problem) => !isFollowOn(problem))].sort(
    (a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0),
  );
  const result = { stations: [...imported.keys()], problems: all };
  if (all.some(isError) || !compiled.territory) return result;
  const text =
    into !== undefined && base?.territory
      ? mergeIntoText(into, base.territory, file, compiled.territory)
      : writeTerritory(file, HEADING);
  return { ...result, text };
}

const keyOf = ({ file, sheet }: RowLocation): string => JSON.stringify([file, sheet]);

function readRecords({ name: file, bytes }: SheetFile, order: string[], problems: RowProblem[]): RowRecord[] {
  try {
    const sheets = readSections(bytes);
    if (sheets.every(({ sections }) => sections.length === 0))
      throw new InputError(explainMissingHeader(sheets));
    if (sheets.every(({ sections }) => sections.every(({ rows }) => rows.length === 0)))
      throw new InputError('it has a header, but no element below it');
    const errorsBefore = problems.filter(isError).length;
    const records = sheets.flatMap((sheet) => {
      const location = { file, sheet: sheet.name };
      order.push(keyOf(location));
      if (sheet.sections.length === 0)
        problems.push({
          ...location,
          severity: 'warning',
          message: `it is left out: ${explainMissingHeader([sheet])}`,
        });
      return sheet.sections.flatMap((section) => readSectionRecords(file, section, problems));
    });
    if (records.length === 0 && problems.filter(isError).length === errorsBefore)
      throw new InputError('no row is an element');
    return records;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push({ file, severity: 'error', message: error.message });
    return [];
  }
}

/** Groups rows by station. Sheets may use its code or its name, in any case or spacing, with or without 역. */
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
  const register = (code: string, ...names: (string | undefined)[]): void => {
    for (const name of [code, ...names]) if (name && !codes.has(loose(name))) codes.set(loose(name), code);
  };
  for (const { code, name, nameEn } of old) register(code, name, nameEn);
  const codeOf = (station: string): string => station.replace(/[ /]/g, '_');
  for (const { station, stationName, cells } of records) {
    if (cells.stationCode === undefined || exact.has(codeOf(station))) continue;
    exact.add(codeOf(station));
    register(codeOf(station), stationName);
  }
  const resolved = new Map<string, string>();
  const coded = records.filter(({ station, stationName }) => stationName !== station);
  const codeByName = new Map(coded.map(({ station, stationName }) => [stationName, station]));
  for (const station of new Set(records.map((record) => record.station).filter(Boolean))) {
    const known = codes.get(loose(station));
    const code = exact.has(codeOf(station))
      ? codeOf(station)
      : (known ?? codeOf(codeByName.get(station) ?? station));
    register(code);
    resolved.set(station, code);
  }
  const [only, ...others] = new Set(resolved.values());
  const groups = groupBy(
    records,
    ({ station }) => resolved.get(station) ?? (others.length === 0 ? only : undefined),
  );
  const { en: message, ko } = translate('sheet.noStationColumn');
  for (const [{ headerRow: row }, [first]] of groupBy(groups.get(undefined) ?? [], ({ section }) => section))
    problems.push({ ...first?.location, row, severity: 'error', message, ko });
  groups.delete(undefined);
  return groups as Map<string, RowRecord[]>;
}

function buildTerritoryFile(
  imported: ReadonlyMap<string, StationEntry>,
  base: TerritoryFile | undefined,
): TerritoryFile {
  const old = new Set(base?.stations.map(({ code }) => code));
  const added = [...imported.values()].filter(({ code }) => !old.has(code));
  const links = [...(base?.links ?? []), ...loopbackLinks(added, base?.links)];
  const updated = (base?.stations ?? []).map((station) => imported.get(station.code) ?? station);
  const stations = [...updated, ...added];
  const ends = new Set([stations[0], stations.at(-1)]);
  const name = sanitizeName([...ends].map((station) => station?.name).join(' - '));
  return { format: 1, name, ...base, stations, links };
}
