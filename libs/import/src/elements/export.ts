import { type Text, translate } from '@gwanje/texts';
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
import { type OutputSheet, writeWorkbook } from '../tables/xlsx-writer';
import { InputError } from '../text';
import { formatList, formatPositions } from './cells';
import { type ElementColumn, type ElementSheetForm, HEADINGS } from './columns';
import { layoutCellsOf } from './layout-rows';
import type { RowRecord } from './records';

export interface ExportOptions {
  format: 'xlsx' | 'csv';
  language: keyof Text;
  /** Only the stations with these codes. */
  stations?: readonly string[];
  /** Leaves out IDs and next signals, which would become wrong as the user adds rows. */
  asTemplate?: boolean;
}

type Cells = RowRecord['cells'];

/** Excel's limit, less the header. */
const MAX_SHEET_ROWS = 1_048_575;

/** These columns are always written. Others follow only if some row has a value. */
const REQUIRED_COLUMNS: Record<ElementSheetForm, ElementColumn[]> = {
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

  const rows: Record<ElementSheetForm, Cells[]> = { list: [], table: [], layout: [] };
  for (const [index, station] of territory.stations.entries()) {
    if (wanted && !wanted.includes(station.code)) continue;
    const own = { stationCode: station.code, station: station.name };
    const nameOf = nameLookupFor(station, topology);
    for (const element of station.elements) {
      const role = isSignal(element) && element.kind === 'mainSignal' && element.role;
      const kind = (role ? translate(`sheet.role.${role}`) : KIND_NAMES[element.kind])[language];
      const listed = { ...own, kind, name: element.name, id: asTemplate ? '' : `${element.id}` };
      const route = isRoute(element)
        ? { ...routeCells(element, nameOf), ...(asTemplate && { nextSignal: '' }) }
        : undefined;
      // Most programs expect one table in a CSV file, so a route's data go in its row of the element list.
      rows.list.push({ ...listed, ...elementCells(element, nameOf), ...(format === 'csv' && route) });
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
  if (rows.list.length > MAX_SHEET_ROWS)
    throw new InputError(
      `a sheet holds ${MAX_SHEET_ROWS} elements at most; export some of the stations, or as CSV`,
    );
  return writeWorkbook(
    (['list', 'table', 'layout'] as const).map((form) => sheetOf(form, rows[form], language)),
  );
}

function sheetOf(
  form: ElementSheetForm,
  rows: readonly Cells[],
  language: keyof Text,
  extraColumns: ElementColumn[] = [],
): OutputSheet {
  const used = (Object.keys(HEADINGS[form]) as ElementColumn[]).filter((column) =>
    rows.some((row) => row[column]),
  );
  const columns = [...new Set([...REQUIRED_COLUMNS[form], ...extraColumns, ...used])];
  return {
    name: translate(`sheet.title.${form}`)[language],
    titles: columns.map((column) => HEADINGS[form][column]?.[language === 'en' ? 0 : 1] ?? column),
    rows: rows.map((row) => columns.map((column) => row[column] ?? '')),
  };
}

type NameLookup = (element: ElementRef | number | undefined) => string;

const nameLookupFor =
  ({ code }: Station, topology: Topology): NameLookup =>
  (element) => {
    if (element === undefined) return '';
    const ref = typeof element === 'number' ? { station: code, id: element } : element;
    return `${ref.station === code ? '' : `${ref.station}/`}${topology.element(ref)?.name}`;
  };

function elementCells(element: Element, nameOf: NameLookup): Cells {
  if (isTrack(element))
    return {
      lengthM: `${element.lengthM}`,
      platform: `${element.platform ?? ''}`,
      boundary: element.boundary ? 'Y' : '',
    };
  if (isSignal(element)) return { approach: formatList(element.approach.map(nameOf)) };
  const { tracks = [] } = element.kind === 'switch' || element.kind === 'blockDirection' ? element : {};
  return { tracks: formatList(tracks.map(nameOf)) };
}

const routeCells = (route: Route, nameOf: NameLookup): Cells => ({
  signal: nameOf(route.signal),
  tracks: formatList(route.tracks.map(nameOf)),
  switches: formatPositions(route.switches.map(({ id, position }) => [nameOf(id), position])),
  block: nameOf(route.block),
  nextSignal: nameOf(route.nextSignal),
  conflicts: formatList(route.conflicts.map(nameOf)),
  callOn: route.callOn ? 'Y' : '',
});
