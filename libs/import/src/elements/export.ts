import type { Text } from '@gwanje/texts';
import { KIND_NAMES } from '@gwanje/protocol';
import {
  type Element,
  type ElementRef,
  isRoute,
  isSignal,
  isTrack,
  readTerritoryFile,
  type Route,
  type Station,
  Topology,
} from '@gwanje/territory';
import { stringify } from 'csv-stringify/sync';
import { type OutSheet, workbookOf } from '../tables/xlsx';
import { InputError } from '../text';
import { listCell, positionsCell } from './cells';
import { type Column, type Form, HEADINGS } from './columns';
import { layoutCellsOf } from './layout-rows';
import type { RowRecord } from './records';
import { ROLE_NAMES } from './terms';

export interface ExportOptions {
  format: 'xlsx' | 'csv';
  language: keyof Text;
  /** Only the stations with these codes. */
  stations?: readonly string[];
  /** Leaves out IDs and next signals, which would go wrong as rows are added. */
  asTemplate?: boolean;
}

type Cells = RowRecord['cells'];

/** Excel's limit, less the header. */
const MOST_ROWS = 1_048_575;

const SHEET_NAMES: Record<Form, Text> = {
  list: { en: 'Elements', ko: '엘리먼트 목록' },
  table: { en: 'Interlocking table', ko: '연동도표' },
  layout: { en: 'Layout', ko: '배선' },
};

/** These are written even if they are empty. Any other follows them if a row has something in it. */
const ALWAYS: Record<Form, Column[]> = {
  list: ['stationCode', 'station', 'kind', 'name', 'id'],
  table: ['stationCode', 'station', 'kind', 'route', 'signal', 'tracks', 'switches'],
  layout: ['stationCode', 'station', 'kind', 'track', 'to', 'end', 'platform'],
};

/** A territory's element lists, interlocking tables and layouts, as `importElements` reads them. */
export function exportElements(source: string, options: ExportOptions): Uint8Array {
  const { format, language, stations: wanted, asTemplate } = options;
  const { territory, file } = readTerritoryFile(source);
  if (!territory || !file) throw new InputError('the territory has errors');
  const topology = new Topology(territory.stations);
  const unknown = wanted?.find((code) => !topology.station(code));
  if (unknown !== undefined) throw new InputError(`there is no station ${unknown}`);

  const rows: Record<Form, Cells[]> = { list: [], table: [], layout: [] };
  for (const [index, station] of territory.stations.entries()) {
    if (wanted && !wanted.includes(station.code)) continue;
    const own = { stationCode: station.code, station: station.name };
    const names = namesIn(station, topology);
    for (const element of station.elements) {
      const role = isSignal(element) && element.kind === 'mainSignal' && element.role;
      const kind = (role ? ROLE_NAMES[role] : KIND_NAMES[element.kind])[language];
      const listed = { ...own, kind, name: element.name, id: asTemplate ? '' : `${element.id}` };
      const route = isRoute(element)
        ? { ...routeCells(element, names), ...(asTemplate && { nextSignal: '' }) }
        : undefined;
      // Most programs take a CSV file for one table, so a route's data stand in its row of the list.
      rows.list.push({ ...listed, ...elementCells(element, names), ...(format === 'csv' && route) });
      if (route && format === 'xlsx') rows.table.push({ ...own, kind, route: element.name, ...route });
    }
    for (const entry of file.stations[index]?.layout ?? [])
      rows.layout.push({ ...own, ...layoutCellsOf(entry, language) });
  }
  if (format === 'csv') {
    const { titles, rows: cells } = sheetOf('list', rows.list, language, ['signal', 'tracks', 'switches']);
    return Buffer.from(
      stringify([titles, ...cells], { bom: true, escape_formulas: true, record_delimiter: 'windows' }),
    );
  }
  if (rows.list.length > MOST_ROWS)
    throw new InputError(
      `a sheet holds ${MOST_ROWS} elements at most; export some of the stations, or as CSV`,
    );
  return workbookOf(
    (['list', 'table', 'layout'] as const).map((form) => sheetOf(form, rows[form], language)),
  );
}

function sheetOf(form: Form, rows: readonly Cells[], language: keyof Text, further: Column[] = []): OutSheet {
  const used = (Object.keys(HEADINGS[form]) as Column[]).filter((column) => rows.some((row) => row[column]));
  const columns = [...new Set([...ALWAYS[form], ...further, ...used])];
  return {
    name: SHEET_NAMES[form][language],
    titles: columns.map((column) => HEADINGS[form][column]?.[language === 'en' ? 0 : 1] ?? column),
    rows: rows.map((row) => columns.map((column) => row[column] ?? '')),
  };
}

type Names = (element: ElementRef | number | undefined) => string;

const namesIn =
  ({ code }: Station, topology: Topology): Names =>
  (element) => {
    if (element === undefined) return '';
    const ref = typeof element === 'number' ? { station: code, id: element } : element;
    return `${ref.station === code ? '' : `${ref.station}/`}${topology.element(ref)?.name}`;
  };

function elementCells(element: Element, names: Names): Cells {
  if (isTrack(element))
    return {
      lengthM: `${element.lengthM}`,
      platform: `${element.platform ?? ''}`,
      boundary: element.boundary ? 'Y' : '',
    };
  if (isSignal(element)) return { approach: listCell(element.approach.map(names)) };
  const { tracks = [] } = element.kind === 'switch' || element.kind === 'blockDirection' ? element : {};
  return { tracks: listCell(tracks.map(names)) };
}

const routeCells = (route: Route, names: Names): Cells => ({
  signal: names(route.signal),
  tracks: listCell(route.tracks.map(names)),
  switches: positionsCell(route.switches.map(({ id, position }) => [names(id), position])),
  block: names(route.block),
  nextSignal: names(route.nextSignal),
  conflicts: listCell(route.conflicts.map(names)),
  callOn: route.callOn ? 'Y' : '',
});
