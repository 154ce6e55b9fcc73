import type { ElementEntry, StationEntry } from '@gwanje/territory';
import { parseFlag, parseList } from './cells';
import { HEADINGS } from './columns';
import { layoutEntryOf } from './layout-rows';
import { type ElementRecord, isElement, type RowRecord } from './records';
import { type ImportLog, StationElements } from './station-elements';
import { addApproach, applyRouteRow, describesRoute, isRouteKind } from './routes';
import { parseSignalRole } from './kind-names';

/** Builds a station's entry from its rows. Fields that have no column are kept from `before`. */
export function buildStationEntry(
  code: string,
  records: readonly RowRecord[],
  before: StationEntry | undefined,
  log: ImportLog,
): StationEntry {
  const station = new StationElements(code, log);
  const rows = records.filter(isElement);
  const listed = listElements(rows, before, station);
  if (listed.size === 0) for (const element of before?.elements ?? []) station.add({ ...element });
  const guessing = station.elements.length === 0;
  for (const [record, element] of listed) applyElementRow(element, record, station);
  applyRouteRows(rows.filter(isRouteKind), listed, station, guessing);

  const [first] = records;
  const { elements } = station;
  if (guessing && rows.length > 0)
    station.report(first?.location, 'warning', 'sheet.noElementList', { code });
  if (rows.length > 0 && !elements.some(({ kind }) => kind === 'mode')) {
    if (elements.some(({ id }) => id !== undefined))
      station.report(first?.location, 'error', 'sheet.modeRequired', { code });
    else if (listed.size > 0) station.report(first?.location, 'warning', 'sheet.modeAdded', { code });
    elements.unshift({ kind: 'mode', name: 'MODE' });
  }
  const layout = records
    .filter((record) => !isElement(record))
    .map((record) => {
      const entry = layoutEntryOf(record);
      log.locations.set(entry, record.location);
      return entry;
    });
  const named = records.find(({ cells }) => cells.stationCode !== undefined && cells.station);
  const name = named?.stationName ?? before?.name ?? (before ? undefined : first?.station || code);
  return { ...before, code, name, ...(layout.length > 0 && { layout }), elements };
}

/** Creates an element for each list row. A row that only describes a route listed on another sheet creates none. */
function listElements(
  rows: readonly ElementRecord[],
  before: StationEntry | undefined,
  station: StationElements,
): Map<ElementRecord, ElementEntry> {
  const keyOf = ({ kind, name }: { kind: string; name: string }): string => `${kind} ${name}`;
  const old = new Map(before?.elements.map((element) => [keyOf(element), element]));
  const inLists = rows.filter(({ section }) => section.header.form === 'list');
  const listedIn = new Map(
    inLists.filter((row) => !describesRoute(row)).map((row) => [keyOf(row), row.section]),
  );
  return new Map(
    inLists
      .filter((row) => !isRouteKind(row) || (listedIn.get(keyOf(row)) ?? row.section) === row.section)
      .map((row) => {
        const { kind, name, id, location } = row;
        const entry = Object.assign({ kind, name, id }, old.get(keyOf(row)), { id });
        return [row, station.add(entry, location)];
      }),
  );
}

function applyElementRow(element: ElementEntry, record: ElementRecord, station: StationElements): void {
  const { cells, location, kind } = record;
  const read = <Value>(column: keyof typeof cells, reader: (cell: string) => Value | undefined): object => {
    const cell = cells[column];
    if (!cell || cell === '-') return cell === undefined ? {} : { [column]: undefined };
    const value = reader(cell);
    const koreanHeading = HEADINGS.list[column]?.[1] ?? column;
    if (value === undefined)
      station.report(location, 'warning', 'sheet.unreadableCell', { cell, column, koreanHeading });
    return { [column]: value === false ? undefined : value };
  };
  const number = (cell: string): number | undefined => {
    const digits = /^(\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?) ?(m|번)?$/i.exec(cell.normalize('NFKC'))?.[1];
    return digits === undefined ? undefined : Number(digits.replaceAll(',', ''));
  };
  if (kind === 'track' || kind === 'blockTrack')
    Object.assign(element, read('lengthM', number), read('platform', number), read('boundary', parseFlag));
  if (kind === 'switch' || kind === 'blockDirection') Object.assign(element, read('tracks', parseList));
  if (!kind.endsWith('Signal')) return;
  const role = parseSignalRole(cells.kind ?? '');
  Object.assign(element, role && { role }, cells.approach !== undefined && { approach: undefined });
  addApproach(element, record, station);
}

function applyRouteRows(
  rows: readonly ElementRecord[],
  listed: ReadonlyMap<ElementRecord, ElementEntry>,
  station: StationElements,
  guessing: boolean,
): void {
  const described = new Set<ElementEntry>();
  // A table may add routes to a list that has none, unless that would shift the stated IDs.
  const addsRoutes = guessing || !station.elements.some(isRouteKind);
  const hadIds = station.elements.some(({ id }) => id !== undefined);
  for (const record of rows) {
    const { kind, name, location, id } = record;
    if (listed.has(record) && !describesRoute(record)) continue;
    const known = listed.get(record) ?? station.find(name, kind, 'shuntRoute');
    if (known ? described.has(known) : !addsRoutes || (hadIds && id === undefined)) {
      const key = known ? 'sheet.routeRepeated' : 'sheet.routeNotListed';
      station.report(location, 'error', key, { name, code: station.code });
      continue;
    }
    const route = known ?? station.add({ kind, name, id }, location);
    if (id !== undefined && (route.id ??= id) !== id)
      station.report(location, 'error', 'sheet.routeIdDiffers', { name, id, listedId: route.id });
    if (!describesRoute(record)) continue;
    described.add(route);
    applyRouteRow(route, record, station, guessing);
  }
}
