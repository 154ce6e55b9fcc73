import { compileTerritory, type TerritoryFile } from '@gwanje/territory';
import { groupBy, least } from '../groups';
import { tidy } from '../names';
import { readTables, type Table } from '../tables/table';
import { InputError } from '../text';
import { loopbackLinks, writeTerritory } from '../write';
import { type Place, recordsOf, type RowProblem } from './records';
import { stationOf } from './stations';
import { columnsIn, type Header, headerOf } from './terms';

const HEADING = `Made by "gwanje import elements". Its links are on loopback, for simulation:
give each its station's real profile and address.`;

/** `text` is the territory file, and is there unless one of the problems is an error. */
export interface ElementsImport {
  text?: string;
  problems: RowProblem[];
}

/** Turns element lists and interlocking tables into a territory. Throws `InputError` if the file holds neither. */
export function importElements(bytes: Uint8Array): ElementsImport {
  const tables = readTables(bytes, headerOf).filter(({ header, rows }) => header ?? rows.length > 0);
  if (!tables.some(({ header }) => header)) throw new InputError(whyNoHeader(tables));
  const problems: RowProblem[] = [];
  const records = tables.flatMap((table) => {
    if (table.header) return recordsOf(table, table.header.meaning, problems);
    problems.push({
      sheet: table.name,
      severity: 'warning',
      message: `it is left out: ${whyNoHeader([table])}`,
    });
    return [];
  });
  const failed = (): boolean => problems.some(({ severity }) => severity === 'error');
  if (records.length === 0 && !failed()) throw new InputError('it has a header, but no element below it');

  // A faulty row may be the station's mode, or an element that a route names: neither is then a fault of its own.
  const rowsLost = failed();
  const ofStations: RowProblem[] = [];
  const places = new Map<object, Place>();
  const byStation = groupBy(records, ({ station }) => station.replace(/[ /]/g, '_'));
  const stations = [...byStation].map(([code, own]) => stationOf(code, own, places, ofStations));
  const name = tidy(
    stations.length > 1 ? `${stations[0]?.name} - ${stations.at(-1)?.name}` : (stations[0]?.name ?? ''),
  );
  const file: TerritoryFile = { format: 1, name, stations, links: loopbackLinks(stations) };

  for (const { severity, message, path } of stations.length > 0 ? compileTerritory(file).problems : []) {
    const station = stations[Number(path[1])];
    if (path[0] !== 'stations' || !station) continue;
    const element = path[2] === 'elements' ? station.elements[Number(path[3])] : undefined;
    const place = element ? places.get(element) : byStation.get(station.code)?.[0]?.place;
    if (place) ofStations.push({ ...place, severity, message });
  }
  problems.push(...ofStations.filter(({ message }) => !rowsLost || !/ has no | needs a row /.test(message)));
  const sheets = tables.map((table) => table.name);
  problems.sort((a, b) => sheets.indexOf(a.sheet) - sheets.indexOf(b.sheet) || (a.row ?? 0) - (b.row ?? 0));
  return failed() ? { problems } : { text: writeTerritory(file, HEADING), problems };
}

function whyNoHeader(tables: readonly Table<Header>[]): string {
  const needed = { station: '역', kind: '종류', name: '명칭' };
  const lacking = (cells: string[]): string[] => {
    const { stationCode, ...columns } = columnsIn(cells.flatMap((cell) => cell.split(/[;|\t]/)));
    const found: object = stationCode === undefined ? columns : { ...columns, station: stationCode };
    return Object.entries(needed).flatMap(([column, korean]) =>
      column in found ? [] : `"${column}" (${korean})`,
    );
  };
  const nearest = least(
    tables.flatMap(({ rows }) => rows.slice(0, 50)),
    ({ cells }) => lacking(cells).length,
  );
  if (!nearest) return 'the file is empty';
  const missing = lacking(nearest.cells);
  return missing.length === 1 || missing.length === 2
    ? `the header in row ${nearest.number} has no column ${missing.join(' or ')}`
    : 'no row is a header with the columns station, kind and name (역, 종류, 명칭)';
}
