import { dot, type ElementEntry, heading, type Point } from '@gwanje/territory';
import { groupBy } from '../collections';
import { UniqueNames } from '../names';
import type { InterlockingArea } from './interlocking-areas';
import { berthBehind, type Ts2Edge, farEnd, type Ts2Signal, type Ts2Vertex } from './graph';
import { neverClears } from './build-graph';
import type { RoutePath } from './route-paths';
import { type Ts2Railway, trackItemOf } from './railway';
import { facingOf, type StationFrame } from './station-frame';

const headingFrom = (vertex: Ts2Vertex, edge: Ts2Edge | undefined): Point =>
  edge ? heading(vertex, farEnd(edge, vertex)) : { x: 0, y: 0 };

const legOf = (centre: Ts2Vertex, leg: Ts2Edge['leg']): Ts2Edge | undefined =>
  centre.edges.find((edge) => edge.leg === leg);

export function switchEntries(railway: Ts2Railway, frame: StationFrame): ElementEntry[] {
  const groups = railway.pointGroups.filter((group) => railway.areaOf(group) === frame.area);
  // Section 3.8 numbers single switches first, then double and triple ones.
  return groups
    .sort((a, b) => a.length - b.length)
    .map((group) => {
      const along = (leg: Ts2Edge['leg']): string | undefined =>
        group.every(isPlainTurnout)
          ? undefined
          : frame.points(group.flatMap((centre) => legOf(centre, leg)?.ends[1] ?? []));
      return {
        kind: 'switch',
        name: railway.nameOf(group),
        at: frame.points(group),
        toe: along('toe'),
        reverse: along('reverse'),
      };
    });
}

/** True if toe to normal is straight and the reverse leg branches forward. The drawing then needs no hints. */
function isPlainTurnout(centre: Ts2Vertex): boolean {
  const normal = headingFrom(centre, legOf(centre, 'normal'));
  const branching = dot(normal, headingFrom(centre, legOf(centre, 'reverse')));
  const straight = dot(normal, headingFrom(centre, legOf(centre, 'toe'))) < -0.999;
  return straight && branching > 0.1 && branching < 0.99;
}

export function signalEntries(railway: Ts2Railway, frame: StationFrame): ElementEntry[] {
  const routesFrom = groupBy(railway.paths, ({ begin }) => begin);
  const atPlace = (edges: (Ts2Edge | undefined)[]): boolean => railway.circuitsAlong(edges).some(trackItemOf);
  const signals = [...railway.graph.signals.values()].filter(
    (signal) => !signal.isBuffer && railway.areaOf(signal) === frame.area,
  );
  return signals
    .sort((a, b) => a.vertex.x - b.vertex.x || a.vertex.y - b.vertex.y)
    .map((signal) => {
      const { item, vertex } = signal;
      const routes = routesFrom.get(signal);
      const worked =
        routes !== undefined || neverClears(item) || railway.model.controlledTypes.has(item.signalType);
      const home = routes?.some(({ edges }) => atPlace(edges)) ? 'home' : undefined;
      return {
        kind: worked ? 'mainSignal' : 'blockSignal',
        name: railway.nameOf(signal),
        at: frame.point(vertex),
        facing: facingOf(headingPast(railway, signal)),
        role: routes && berthBehind(signal) ? 'starting' : home,
      };
    });
}

/** The direction of travel past a signal, judged only from its own station's drawing. */
function headingPast(railway: Ts2Railway, signal: Ts2Signal): Point {
  const drawnHere = railway
    .circuitsAlong([signal.behind])
    .some((circuit) => railway.areaOf(circuit) === railway.areaOf(signal));
  const on = headingFrom(signal.vertex, signal.ahead);
  const back = headingFrom(signal.vertex, drawnHere ? signal.behind : undefined);
  return { x: on.x - back.x, y: on.y - back.y };
}

export function routeEntries(
  railway: Ts2Railway,
  area: InterlockingArea,
): { entry: ElementEntry; path: RoutePath }[] {
  const names = new UniqueNames(110);
  return railway.paths
    .filter(({ begin }) => railway.areaOf(begin) === area)
    .map((path) => {
      const { begin, end, edges, positions, flank } = path;
      const circuits = railway.circuitsAlong(edges);
      const exit = end.isBuffer ? circuits.at(-1) : end;
      const switches = [...positions, ...flank].map(
        ([centre, position]) => [railway.nameOf(railway.groupOf(centre)), position] as const,
      );
      const entry: ElementEntry = {
        kind: 'route',
        name: names.claim(`${railway.nameOf(begin)}-${railway.nameOf(exit ?? end)}`),
        signal: railway.nameOf(begin),
        tracks: circuits.map((circuit) => railway.reference(circuit, area)),
        switches: switches.length > 0 ? Object.fromEntries(switches) : undefined,
      };
      return { entry, path };
    });
}
