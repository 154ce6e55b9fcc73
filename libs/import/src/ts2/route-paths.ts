import type { SwitchPosition } from '@gwanje/territory';
import { type Ts2Edge, farEnd, type Ts2Graph, nextEdges, type Ts2Signal, type Ts2Vertex } from './graph';
import { describeItem, type Ts2Model, type Ts2Route, type AddNote } from './model';

const MAX_SEARCH_STEPS = 50_000;

export type PointPositions = Map<Ts2Vertex, SwitchPosition>;

/** A route of the model, traced over the track graph. */
export interface RoutePath {
  id: string;
  begin: Ts2Signal;
  end: Ts2Signal;
  edges: Ts2Edge[];
  /** The points that it runs over, in running order. */
  positions: PointPositions;
  /** Flank points: not on the path, but given a position by the route. */
  flank: PointPositions;
}

type Candidate = Pick<RoutePath, 'edges' | 'positions'>;

export function traceRoutes(model: Ts2Model, graph: Ts2Graph, note: AddNote): RoutePath[] {
  return model.routes.flatMap((route) => {
    const path = traceRoute(route, graph, (message) => note(`route ${route.id} ${message}`));
    if (typeof path === 'string') note(`route ${route.id} is left out: ${path}`);
    return typeof path === 'string' ? [] : path;
  });
}

/** Returns the route's path, or the reason that it has none. */
function traceRoute(route: Ts2Route, graph: Ts2Graph, note: AddNote): RoutePath | string {
  const [begin, end] = [graph.signals.get(route.beginSignal), graph.signals.get(route.endSignal)];
  if (!begin) return `it begins at item ${route.beginSignal || '(none)'}, which is no signal`;
  if (!end) return `it ends at item ${route.endSignal || '(none)'}, which is no signal`;

  const stated: PointPositions = new Map();
  for (const [id, direction] of Object.entries(route.directions)) {
    const centre = graph.turnouts.get(id.trim());
    const value = direction === null ? NaN : Number(direction);
    if (centre && (value === 0 || value === 1)) stated.set(centre, value === 0 ? 'normal' : 'reverse');
    else if (centre) note(`gives points ${id} a position that is neither 0 nor 1, which is ignored`);
    else if (value !== 0) note(`gives a position to item ${id}, which is no set of points`);
  }

  // TS2 treats facing points that a route does not mention as normal.
  let [way] = findPaths(begin, end, (centre) => stated.get(centre) ?? 'normal');
  if (!way) {
    const useful = leadingTo(end.vertex);
    const ways = findPaths(begin, end, (centre) => stated.get(centre), useful);
    const ends = `from signal ${describeItem(begin.item)} to signal ${describeItem(end.item)}`;
    if (ways.length > 1) return `its switch positions leave more than one way ${ends}`;
    if (!(way = ways[0])) {
      const possible = findPaths(begin, end, () => undefined, useful).length > 0;
      return possible ? `its switch positions do not lead ${ends}` : `no track leads ${ends}`;
    }
    note(`lacks switch positions, which are taken from the only way ${ends}`);
  }
  for (const [centre, position] of way.positions) {
    if (centre.points && (stated.get(centre) ?? position) !== position) {
      const points = describeItem(centre.points);
      note(`would run through points ${points} set against it; they are set ${position}`);
    }
  }
  if (way.edges.at(-1) !== end.behind) note(`ends at the back of signal ${describeItem(end.item)}`);
  const { edges, positions } = way;
  const flank = new Map([...stated].filter(([centre]) => !positions.has(centre)));
  return { id: route.id, begin, end, edges, positions, flank };
}

/** Finds up to two paths. Facing points for which `positionOf` gives nothing are tried in both positions. */
function findPaths(
  begin: Ts2Signal,
  end: Ts2Signal,
  positionOf: (centre: Ts2Vertex) => SwitchPosition | undefined,
  useful?: Map<Ts2Vertex, Set<Ts2Edge>>,
): Candidate[] {
  const ways: Candidate[] = [];
  const open = begin.ahead ? [{ edge: begin.ahead, from: begin.vertex, depth: 0 }] : [];
  const trail: Ts2Edge[] = [];
  const onTrail = new Set<Ts2Edge>();
  for (let tried = 0; tried < MAX_SEARCH_STEPS && ways.length < 2; tried++) {
    const { edge, from, depth } = open.pop() ?? {};
    if (!edge || !from || depth === undefined) break;
    for (const left of trail.splice(depth)) onTrail.delete(left);
    const vertex = farEnd(edge, from);
    if (onTrail.has(edge) || (useful && !useful.get(vertex)?.has(edge))) continue;
    trail.push(edge);
    onTrail.add(edge);
    if (vertex === end.vertex) {
      ways.push({ edges: [...trail], positions: positionsAlong(trail) });
      continue;
    }
    const position = vertex.points && edge.leg === 'toe' ? positionOf(vertex) : undefined;
    for (const next of nextEdges(edge, vertex)) {
      if (!position || next.leg === position) open.push({ edge: next, from: vertex, depth: depth + 1 });
    }
  }
  return ways;
}

/** For each vertex, the edges by which a train can arrive there and still reach the goal. */
function leadingTo(goal: Ts2Vertex): Map<Ts2Vertex, Set<Ts2Edge>> {
  const arrivals = new Map<Ts2Vertex, Set<Ts2Edge>>();
  const open = goal.edges.map((edge) => ({ edge, vertex: goal }));
  for (const { edge, vertex } of open) {
    const edges = arrivals.get(vertex) ?? new Set();
    if (edges.has(edge)) continue;
    arrivals.set(vertex, edges.add(edge));
    const before = farEnd(edge, vertex);
    for (const earlier of nextEdges(edge, before)) open.push({ edge: earlier, vertex: before });
  }
  return arrivals;
}

const positionsAlong = (edges: readonly Ts2Edge[]): PointPositions =>
  new Map(edges.flatMap(({ leg, ends }) => (leg && leg !== 'toe' ? [[ends[0], leg]] : [])));
