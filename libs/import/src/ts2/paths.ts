import type { SwitchPosition } from '@gwanje/territory';
import { type Edge, farEnd, type Network, onward, type Post, type Vertex } from './graph';
import { describe, type Model, type ModelRoute, type Note } from './model';

const MOST_EDGES_TRIED = 50_000;

export type Positions = Map<Vertex, SwitchPosition>;

/** A route of the model, followed over the track. */
export interface Path {
  id: string;
  begin: Post;
  end: Post;
  edges: Edge[];
  /** The points that it runs over, in running order. */
  positions: Positions;
  /** Points beside it that the model gives a position too. */
  flank: Positions;
}

type Way = Pick<Path, 'edges' | 'positions'>;

export function followRoutes(model: Model, network: Network, note: Note): Path[] {
  return model.routes.flatMap((route) => {
    const path = follow(route, network, (message) => note(`route ${route.id} ${message}`));
    if (typeof path === 'string') note(`route ${route.id} is left out: ${path}`);
    return typeof path === 'string' ? [] : path;
  });
}

/** The route's path, or why it has none. */
function follow(route: ModelRoute, network: Network, note: Note): Path | string {
  const [begin, end] = [network.posts.get(route.beginSignal), network.posts.get(route.endSignal)];
  if (!begin) return `it begins at item ${route.beginSignal || '(none)'}, which is no signal`;
  if (!end) return `it ends at item ${route.endSignal || '(none)'}, which is no signal`;

  const stated: Positions = new Map();
  for (const [id, direction] of Object.entries(route.directions)) {
    const centre = network.turnouts.get(id.trim());
    const value = direction === null ? NaN : Number(direction);
    if (centre && (value === 0 || value === 1)) stated.set(centre, value === 0 ? 'normal' : 'reverse');
    else if (centre) note(`gives points ${id} a position that is neither 0 nor 1, which is ignored`);
    else if (value !== 0) note(`gives a position to item ${id}, which is no set of points`);
  }

  // TS2 takes facing points that a route does not mention as normal.
  let [way] = waysBetween(begin, end, (centre) => stated.get(centre) ?? 'normal');
  if (!way) {
    const useful = leadingTo(end.vertex);
    const ways = waysBetween(begin, end, (centre) => stated.get(centre), useful);
    const ends = `from signal ${describe(begin.item)} to signal ${describe(end.item)}`;
    if (ways.length > 1) return `its switch positions leave more than one way ${ends}`;
    if (!(way = ways[0])) {
      const possible = waysBetween(begin, end, () => undefined, useful).length > 0;
      return possible ? `its switch positions do not lead ${ends}` : `no track leads ${ends}`;
    }
    note(`lacks switch positions, which are taken from the only way ${ends}`);
  }
  for (const [centre, position] of way.positions) {
    if (centre.points && (stated.get(centre) ?? position) !== position) {
      note(`would run through points ${describe(centre.points)} set against it; they are set ${position}`);
    }
  }
  if (way.edges.at(-1) !== end.behind) note(`ends at the back of signal ${describe(end.item)}`);
  const { positions } = way;
  return {
    id: route.id,
    begin,
    end,
    ...way,
    flank: new Map([...stated].filter(([centre]) => !positions.has(centre))),
  };
}

/** At most two ways. Facing points for which `lie` has no answer are tried in both positions. */
function waysBetween(
  begin: Post,
  end: Post,
  lie: (centre: Vertex) => SwitchPosition | undefined,
  useful?: Map<Vertex, Set<Edge>>,
): Way[] {
  const ways: Way[] = [];
  const open = begin.ahead ? [{ edge: begin.ahead, from: begin.vertex, depth: 0 }] : [];
  const trail: Edge[] = [];
  const onTrail = new Set<Edge>();
  for (let tried = 0; tried < MOST_EDGES_TRIED && ways.length < 2; tried++) {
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
    const position = vertex.points && edge.leg === 'toe' ? lie(vertex) : undefined;
    for (const next of onward(edge, vertex)) {
      if (!position || next.leg === position) open.push({ edge: next, from: vertex, depth: depth + 1 });
    }
  }
  return ways;
}

/** For each vertex, the edges by which a train can arrive there and still reach the goal. */
function leadingTo(goal: Vertex): Map<Vertex, Set<Edge>> {
  const arrivals = new Map<Vertex, Set<Edge>>();
  const open = goal.edges.map((edge) => ({ edge, vertex: goal }));
  for (const { edge, vertex } of open) {
    const edges = arrivals.get(vertex) ?? new Set();
    if (edges.has(edge)) continue;
    arrivals.set(vertex, edges.add(edge));
    const before = farEnd(edge, vertex);
    for (const earlier of onward(edge, before)) open.push({ edge: earlier, vertex: before });
  }
  return arrivals;
}

const positionsAlong = (edges: readonly Edge[]): Positions =>
  new Map(edges.flatMap(({ leg, ends }) => (leg && leg !== 'toe' ? [[ends[0], leg]] : [])));
