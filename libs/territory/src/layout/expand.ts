import type { DataPath, ProblemCollector } from '../problems';
import type { ElementEntry, RouteEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import { checkNames, warnOfUnreachableLines } from './checks';
import { drawLayout } from './draw';
import { ElementList, isRouteEntry } from './element-list';
import { destinationOf, type ThroatMove, movesOver, defaultMoves } from './moves';
import { joinNeighbours, type ResolvedLayout } from './neighbours';
import { buildLayout } from './build';
import { nameFromTable } from './names-from-table';
import { assignDefaultNames } from './default-names';
import { slotsOf, throatsOf, type StationLayout } from './model';

/** Replaces each station's `layout` with drawn elements. The station's own elements keep their order. */
export function expandLayouts(stations: readonly StationEntry[], problems: ProblemCollector): StationEntry[] {
  const resolved = stations.map((station, index) =>
    resolveLayout(station, ['stations', index, 'layout'], problems),
  );
  joinNeighbours(resolved, problems);
  return stations.map((station, index) => {
    const own = resolved[index];
    const expanded = own ? mergeWithDrawing(own) : station;
    const needsMode =
      station.layout !== undefined &&
      !new ElementList(station.elements).isComplete &&
      !station.elements.some(({ kind }) => kind === 'mode');
    return needsMode
      ? { ...expanded, elements: [...expanded.elements, { kind: 'mode', name: 'MODE' }] }
      : expanded;
  });
}

function resolveLayout(
  station: StationEntry,
  path: DataPath,
  problems: ProblemCollector,
): ResolvedLayout | undefined {
  if (!station.layout) return undefined;
  const drawn = station.elements.find((entry) => 'path' in entry);
  if (drawn) {
    const message = `track "${drawn.name}" has a "path"; a station is drawn by paths or by a layout, not both`;
    problems.error(path, message);
    return undefined;
  }
  const yard = buildLayout(station.layout, path, problems);
  if (!yard) return undefined;
  const list = new ElementList(station.elements);
  const stated = new Set(slotsOf(yard).filter(({ name }) => name !== undefined));
  const unmatchedRoute = list.isComplete ? nameFromTable(yard, list) : undefined;
  assignDefaultNames(yard, stated, list);
  if (!checkNames(yard, list, unmatchedRoute, path, problems)) return undefined;
  if (!list.isComplete) warnOfUnreachableLines(yard, problems);
  return { station, path, yard, list, additions: new Map() };
}

function routeFor(move: ThroatMove): RouteEntry[] {
  const { kind, name: signal } = move.signal;
  const to = destinationOf(move);
  if (signal === undefined || to === undefined) return [];
  const block = move.inward || kind !== 'mainSignal' ? undefined : move.passage.outlet.direction.name;
  const routeKind = kind === 'mainSignal' ? 'route' : 'shuntRoute';
  return [{ kind: routeKind, name: `${signal}-${to}`, signal, to, block }];
}

/** Returns a function that completes a route listed only by a name such as 1A-2T, from the move of that name. */
function routeCompleter(yard: StationLayout): (route: RouteEntry) => RouteEntry {
  const key = ({ kind, name }: RouteEntry): string => `${kind} ${name.replace(/\s*(->|[-–~→>_])\s*/, '-')}`;
  const possible = new Map(
    throatsOf(yard)
      .flatMap(({ passages }) =>
        passages.flatMap((each) => [...movesOver(each, false), ...movesOver(each, true)]),
      )
      .flatMap(routeFor)
      .map((route) => [key(route), route]),
  );
  return (route) =>
    (route.to ?? route.tracks) ? route : { ...possible.get(key(route)), ...withoutUndefined(route) };
}

const withoutUndefined = <Entry extends object>(entry: Entry): Entry =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as Entry;

function mergeWithDrawing({ station, yard, list, additions }: ResolvedLayout): StationEntry {
  const { elements, platforms } = drawLayout(yard);
  const routes = defaultMoves(yard)
    .flatMap(routeFor)
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const generated = new Map<ElementEntry, ElementEntry>();
  const added: ElementEntry[] = [];
  for (const plain of [...elements, ...(list.isComplete ? [] : routes)]) {
    const entry = { ...plain, ...additions.get(`${plain.kind} ${plain.name}`) };
    const own = list.find(entry.kind, entry.name);
    if (own) generated.set(own, entry);
    else added.push(entry);
  }
  const completeRoute = routeCompleter(yard);
  const own = station.elements.map((entry) => {
    const whole = { ...generated.get(entry), ...withoutUndefined(entry) };
    return isRouteEntry(whole) ? completeRoute(whole) : whole;
  });
  return { ...station, elements: [...own, ...added], platforms: station.platforms ?? platforms };
}
