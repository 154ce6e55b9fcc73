import type { ElementEntry, StationEntry } from '@gwanje/territory';
import { flagOf, listOf } from './cells';
import { HEADINGS } from './columns';
import { layoutEntryOf } from './layout-rows';
import { type ElementRecord, isElement, type RowRecord } from './records';
import { type Notes, Roster } from './roster';
import { addApproach, describeRoute, describesRoute, isRouteKind } from './routes';
import { roleOf } from './terms';

/** One station's rows as its entry. What the rows have no column for is kept from `before`. */
export function stationOf(
  code: string,
  records: readonly RowRecord[],
  before: StationEntry | undefined,
  notes: Notes,
): StationEntry {
  const roster = new Roster(code, notes);
  const rows = records.filter(isElement);
  const listed = listElements(rows, before, roster);
  if (listed.size === 0) for (const element of before?.elements ?? []) roster.add({ ...element });
  const guessing = roster.elements.length === 0;
  for (const [record, element] of listed) describeElement(element, record, roster);
  describeRoutes(rows.filter(isRouteKind), listed, roster, guessing);

  const [first] = records;
  const { elements } = roster;
  const tell = (severity: 'error' | 'warning', message: string, ko: string): void =>
    roster.report(first?.place, severity, `station ${code} ${message}`, `${code}: ${ko}`);
  if (guessing && rows.length > 0)
    tell(
      'warning',
      'has no element list, so its elements and their IDs are guessed from its routes',
      '엘리먼트 목록이 없어 엘리먼트와 ID를 진로에서 추정합니다',
    );
  if (rows.length > 0 && !elements.some(({ kind }) => kind === 'mode')) {
    if (elements.some(({ id }) => id !== undefined))
      tell(
        'error',
        'needs a row of the kind mode (운용모드), with its ID',
        '운용모드 행과 그 ID가 필요합니다',
      );
    else if (listed.size > 0)
      tell(
        'warning',
        'has no row of the kind mode (운용모드), so MODE is added as ID 0',
        '운용모드 행이 없어 MODE를 ID 0으로 추가합니다',
      );
    elements.unshift({ kind: 'mode', name: 'MODE' });
  }
  const layout = records
    .filter((record) => !isElement(record))
    .map((record) => {
      const entry = layoutEntryOf(record);
      notes.places.set(entry, record.place);
      return entry;
    });
  const named = records.find(({ cells }) => cells.stationCode !== undefined && cells.station);
  const name = named?.stationName ?? before?.name ?? (before ? undefined : first?.station || code);
  return { ...before, code, name, ...(layout.length > 0 && { layout }), elements };
}

/** The rows that bring an element into being. A route that another sheet has listed is only described again. */
function listElements(
  rows: readonly ElementRecord[],
  before: StationEntry | undefined,
  roster: Roster,
): Map<ElementRecord, ElementEntry> {
  const keyOf = ({ kind, name }: { kind: string; name: string }): string => `${kind} ${name}`;
  const old = new Map(before?.elements.map((element) => [keyOf(element), element]));
  const inLists = rows.filter(({ section }) => section.header.form === 'list');
  const bare = new Map(inLists.filter((row) => !describesRoute(row)).map((row) => [keyOf(row), row.section]));
  return new Map(
    inLists
      .filter((row) => !isRouteKind(row) || (bare.get(keyOf(row)) ?? row.section) === row.section)
      .map((row) => {
        const { kind, name, id, place } = row;
        const entry = Object.assign({ kind, name, id }, old.get(keyOf(row)), { id });
        return [row, roster.add(entry, place)];
      }),
  );
}

function describeElement(element: ElementEntry, record: ElementRecord, roster: Roster): void {
  const { cells, place, kind } = record;
  const read = <Value>(column: keyof typeof cells, reader: (cell: string) => Value | undefined): object => {
    const cell = cells[column];
    if (!cell || cell === '-') return cell === undefined ? {} : { [column]: undefined };
    const value = reader(cell);
    if (value === undefined)
      roster.report(
        place,
        'warning',
        `"${cell}" under ${column} cannot be read, and is left out`,
        `${HEADINGS.list[column]?.[1]} 열의 "${cell}"을(를) 읽을 수 없어 제외합니다`,
      );
    return { [column]: value === false ? undefined : value };
  };
  const numberOf = (cell: string): number | undefined => {
    const digits = /^(\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?) ?(m|번)?$/i.exec(cell.normalize('NFKC'))?.[1];
    return digits === undefined ? undefined : Number(digits.replaceAll(',', ''));
  };
  if (kind === 'track' || kind === 'blockTrack')
    Object.assign(element, read('lengthM', numberOf), read('platform', numberOf), read('boundary', flagOf));
  if (kind === 'switch' || kind === 'blockDirection') Object.assign(element, read('tracks', listOf));
  if (!kind.endsWith('Signal')) return;
  const role = roleOf(cells.kind ?? '');
  Object.assign(element, role && { role }, cells.approach !== undefined && { approach: undefined });
  addApproach(element, record, roster);
}

function describeRoutes(
  rows: readonly ElementRecord[],
  listed: ReadonlyMap<ElementRecord, ElementEntry>,
  roster: Roster,
  guessing: boolean,
): void {
  const described = new Set<ElementEntry>();
  // A table may describe the routes of a list that has none, if no element's ID then rests on their number.
  const addsRoutes = guessing || !roster.elements.some(isRouteKind);
  const hadIds = roster.elements.some(({ id }) => id !== undefined);
  for (const record of rows) {
    const { kind, name, place, id } = record;
    if (listed.has(record) && !describesRoute(record)) continue;
    const known = listed.get(record) ?? roster.find(name, kind, 'shuntRoute');
    if (known ? described.has(known) : !addsRoutes || (hadIds && id === undefined)) {
      const fault = known ? 'is described a second time' : 'is not in the element list';
      roster.report(
        place,
        'error',
        `route "${name}" of station ${roster.code} ${fault}`,
        `${roster.code}의 진로 "${name}"이(가) ${known ? '두 번 나옵니다' : '엘리먼트 목록에 없습니다'}`,
      );
      continue;
    }
    const route = known ?? roster.add({ kind, name, id }, place);
    if (id !== undefined && (route.id ??= id) !== id)
      roster.report(
        place,
        'error',
        `route "${name}" has ID ${id} here, and ${route.id} in the element list`,
        `진로 "${name}"의 ID가 여기서는 ${id}, 엘리먼트 목록에서는 ${route.id}입니다`,
      );
    if (!describesRoute(record)) continue;
    described.add(route);
    describeRoute(route, record, roster, guessing);
  }
}
