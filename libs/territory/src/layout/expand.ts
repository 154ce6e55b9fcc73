import type { Path, Problems } from '../problems';
import type { ElementEntry, RouteEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import { checkNames, checkWorking } from './checks';
import { draw } from './draw';
import { ElementList, isRouteEntry } from './element-list';
import { goalOf, type Move, movesOver, usualMoves } from './moves';
import { joinNeighbours, type Laid } from './neighbours';
import { yardOf } from './roads';
import { nameFromTable } from './table-names';
import { giveUsualNames } from './usual-names';
import { partsOf, throatsOf, type Yard } from './yard';

/** Each station with a `layout`, as if its drawing had been written out. Its own elements keep their places in its list. */
export function expandLayouts(stations: readonly StationEntry[], problems: Problems): StationEntry[] {
  const laid = stations.map((station, index) => layOut(station, ['stations', index, 'layout'], problems));
  joinNeighbours(laid, problems);
  return stations.map((station, index) => {
    const own = laid[index];
    const expanded = own ? merged(own) : station;
    const needsMode =
      station.layout !== undefined &&
      !new ElementList(station.elements).isWhole &&
      !station.elements.some(({ kind }) => kind === 'mode');
    return needsMode
      ? { ...expanded, elements: [...expanded.elements, { kind: 'mode', name: 'MODE' }] }
      : expanded;
  });
}

function layOut(station: StationEntry, path: Path, problems: Problems): Laid | undefined {
  if (!station.layout) return undefined;
  const drawn = station.elements.find((entry) => 'path' in entry);
  if (drawn) {
    problems.error(
      path,
      `track "${drawn.name}" has a "path"; a station is drawn by paths or by a layout, not both`,
    );
    return undefined;
  }
  const yard = yardOf(station.layout, path, problems);
  if (!yard) return undefined;
  const list = new ElementList(station.elements);
  const stated = new Set(partsOf(yard).filter(({ name }) => name !== undefined));
  const misfit = list.isWhole ? nameFromTable(yard, list) : undefined;
  giveUsualNames(yard, stated, list);
  if (!checkNames(yard, list, misfit, path, problems)) return undefined;
  if (!list.isWhole) checkWorking(yard, problems);
  return { station, path, yard, list, additions: new Map() };
}

function routeFor(move: Move): RouteEntry[] {
  const { kind, name: signal } = move.signal;
  const to = goalOf(move);
  if (signal === undefined || to === undefined) return [];
  const block = move.inward || kind !== 'mainSignal' ? undefined : move.passage.outlet.direction.name;
  return [
    { kind: kind === 'mainSignal' ? 'route' : 'shuntRoute', name: `${signal}-${to}`, signal, to, block },
  ];
}

/** A route that is listed by a name such as 1A-2T, and no more, is the move of that name. */
function describedByName(yard: Yard): (route: RouteEntry) => RouteEntry {
  const key = ({ kind, name }: RouteEntry): string => `${kind} ${name.replace(/\s*(->|[-–~→>_])\s*/, '-')}`;
  const possible = new Map(
    throatsOf(yard)
      .flatMap(({ passages }) =>
        passages.flatMap((each) => [...movesOver(each, false), ...movesOver(each, true)]),
      )
      .flatMap(routeFor)
      .map((route) => [key(route), route]),
  );
  return (route) => ((route.to ?? route.tracks) ? route : { ...possible.get(key(route)), ...defined(route) });
}

const defined = <Entry extends object>(entry: Entry): Entry =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as Entry;

function merged({ station, yard, list, additions }: Laid): StationEntry {
  const { elements, platforms } = draw(yard);
  const routes = usualMoves(yard)
    .flatMap(routeFor)
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const made = new Map<ElementEntry, ElementEntry>();
  const added: ElementEntry[] = [];
  for (const plain of [...elements, ...(list.isWhole ? [] : routes)]) {
    const entry = { ...plain, ...additions.get(`${plain.kind} ${plain.name}`) };
    const own = list.find(entry.kind, entry.name);
    if (own) made.set(own, entry);
    else added.push(entry);
  }
  const describe = describedByName(yard);
  const own = station.elements.map((entry) => {
    const whole = { ...made.get(entry), ...defined(entry) };
    return isRouteEntry(whole) ? describe(whole) : whole;
  });
  return { ...station, elements: [...own, ...added], platforms: station.platforms ?? platforms };
}
