import type { ElementKind } from '@gwanje/protocol';
import type { ElementEntry, StationEntry } from '@gwanje/territory';
import { listOf, positionsOf } from './cells';
import type { ElementRecord, Place, RowProblem } from './records';

/** One station's rows as its entry. `places` learns the row of each element. */
export function stationOf(
  code: string,
  records: readonly ElementRecord[],
  places: Map<object, Place>,
  problems: RowProblem[],
): StationEntry {
  const elements: ElementEntry[] = [];
  const byName = new Map<string, ElementEntry>();
  const find = (kind: ElementKind, name: string): ElementEntry | undefined => byName.get(`${kind} ${name}`);
  const add = (kind: ElementKind, name: string, place: Place, id?: number): ElementEntry => {
    const element: ElementEntry = { kind, name, id };
    elements.push(element);
    byName.set(`${kind} ${name}`, element);
    places.set(element, place);
    return element;
  };
  const listed = new Map(
    records
      .filter(({ ofTable }) => !ofTable)
      .map((record) => [record, add(record.kind, record.name, record.place, record.id)]),
  );
  const described = new Set<ElementEntry>();

  for (const record of records.filter(({ kind }) => kind === 'route' || kind === 'shuntRoute')) {
    const { kind, name, place, id } = record;
    const inList = listed.get(record) ?? find(kind, name) ?? find('shuntRoute', name);
    if (record.ofTable && (inList ? described.has(inList) : listed.size > 0)) {
      const fault = inList ? 'is described a second time' : 'is not in the element list';
      problems.push({ ...place, severity: 'error', message: `route "${name}" of station ${code} ${fault}` });
      continue;
    }
    const route = inList ?? add(kind, name, place, id);
    const tracks = listOf(record.tracks);
    const switches = positionsOf(record.switches, (term) => find('switch', term) !== undefined);
    if (!record.signal && tracks.length + switches.length === 0) continue;
    described.add(route);
    places.set(route, place);
    const positions = Object.fromEntries(switches);
    for (const [torn] of switches.filter(([each, position]) => positions[each] !== position)) {
      problems.push({
        ...place,
        severity: 'error',
        message: `route "${name}" has switch "${torn}" both normal and reverse`,
      });
    }
    Object.assign(route, {
      signal: record.signal || undefined,
      tracks: tracks.length > 0 ? tracks : undefined,
      switches: switches.length > 0 ? positions : undefined,
    });
    if (listed.size > 0) continue;
    const signalKind = kind === 'route' ? 'mainSignal' : 'shuntSignal';
    if (record.signal && !find(signalKind, record.signal)) add(signalKind, record.signal, place);
    for (const track of tracks) if (!find('track', track)) add('track', track, place);
    for (const [each] of switches) if (!find('switch', each)) add('switch', each, place);
  }

  const first = records[0];
  const tell = (severity: RowProblem['severity'], message: string): number =>
    problems.push({ ...first?.place, severity, message: `station ${code} ${message}` });
  if (listed.size === 0)
    tell('warning', 'has no element list, so its elements and their IDs are guessed from its routes');
  if (!elements.some(({ kind }) => kind === 'mode')) {
    if (elements.some(({ id }) => id !== undefined))
      tell('error', 'needs a row of the kind mode (운용모드), with its ID');
    else if (listed.size > 0)
      tell('warning', 'has no row of the kind mode (운용모드), so MODE is added as ID 0');
    elements.unshift({ kind: 'mode', name: 'MODE' });
  }
  return { code, name: first?.stationName || first?.station || code, elements };
}
