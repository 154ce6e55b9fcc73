import { distance } from '@gwanje/territory';
import { Groups, least } from '../groups';
import { cutEdge, type Edge, farEnd, type Network, onward, type Vertex } from './graph';

/** Plain line shorter than this is no track circuit of its own. */
const SHORT_M = 120;
/** The same where trains stand, and would otherwise hold up a switch or a crossing. */
const SHORT_BERTH_M = 15;
const LONG_M = 400;

export interface Circuit {
  edges: Edge[];
}

export interface Circuits {
  all: Circuit[];
  of: Map<Edge, Circuit>;
}

/** Plain line from one signal, set of points, gap or end to the next. `vertices` has one more than `edges`. */
interface Run {
  edges: Edge[];
  vertices: Vertex[];
}

const lengthOf = (edges: readonly Edge[]): number => edges.reduce((sum, { lengthM }) => sum + lengthM, 0);

/**
 * Cuts the track into circuits: at every signal, around every set of points, platform and crossing.
 * Two pieces share a circuit only if no two movements could use them at once, so no parallel move is lost.
 */
export function deriveCircuits(network: Network, crossings: ReadonlySet<string>): Circuits {
  const together = new Groups<Edge>();
  for (const centre of network.turnouts.values()) together.unite(centre.edges);
  for (const vertex of network.vertices) {
    if (!vertex.points && vertex.posts.length === 0 && vertex.edges.every(({ leg }) => leg === 'toe')) {
      together.unite(vertex.edges);
    }
  }
  for (const run of runsOf(network)) divide(run, network, crossings, together);
  const all = together.split(network.edges.filter(({ gap }) => !gap)).map((edges) => ({ edges }));
  return { all, of: new Map(all.flatMap((circuit) => circuit.edges.map((edge) => [edge, circuit]))) };
}

function runsOf(network: Network): Run[] {
  const left = new Set(network.edges.filter(({ leg, gap }) => !leg && !gap));
  const runs: Run[] = [];
  for (const first of left) {
    left.delete(first);
    const run = { edges: [first], vertices: [...first.ends] };
    for (let side = 0; side < 2; side++) {
      for (let vertex = run.vertices.at(-1); vertex?.posts.length === 0; vertex = run.vertices.at(-1)) {
        const next = vertex.edges.find((edge) => left.has(edge));
        if (!next) break;
        left.delete(next);
        run.edges.push(next);
        run.vertices.push(farEnd(next, vertex));
      }
      run.edges.reverse();
      run.vertices.reverse();
    }
    runs.push(run);
  }
  return runs;
}

function divide(run: Run, network: Network, crossings: ReadonlySet<string>, together: Groups<Edge>): void {
  const purposeOf = ({ item }: Edge): string =>
    crossings.has(item.tiId) ? 'crossing' : item.placeCode && `at ${item.placeCode}/${item.trackCode}`;
  const parts: { purpose: string; edges: Edge[] }[] = [];
  for (const edge of run.edges) {
    const [last, purpose] = [parts.at(-1), purposeOf(edge)];
    const bothLong = !purpose && edge.lengthM >= LONG_M && lengthOf(last?.edges ?? []) >= LONG_M;
    if (last?.purpose === purpose && !bothLong) last.edges.push(edge);
    else parts.push({ purpose, edges: [edge] });
  }
  const ends = [run.vertices[0], run.vertices.at(-1)].filter((end) => end !== undefined);
  const isBerth = ends.some(({ posts }) => posts.some(({ behind }) => behind && run.edges.includes(behind)));
  const deadEnd = ends.some(({ edges }) => edges.length === 1);
  const spareM = isBerth || deadEnd ? SHORT_BERTH_M : SHORT_M;

  const legs = ends.map(({ edges, posts }) =>
    posts.length === 0 ? edges.find(({ leg }) => leg) : undefined,
  );
  const spare = parts.length === 1 && !parts[0]?.purpose && lengthOf(run.edges) < spareM;
  if (spare && !deadEnd) return shareOut(run, legs, network, together);

  for (const [index, { purpose, edges }] of parts.entries()) {
    const beside = [parts[index - 1], parts[index + 1]].filter((part) => part !== undefined);
    const host = least(beside, (part) => Number(part.purpose === 'crossing'));
    const short = !purpose && lengthOf(edges) < (host?.purpose === 'crossing' ? spareM : SHORT_M);
    together.unite([...edges, ...(short && host ? host.edges : [])]);
  }
}

/** A short run goes to the points beside it. Between two sets, as in a crossover, the joint is half-way. */
function shareOut(run: Run, legs: (Edge | undefined)[], network: Network, together: Groups<Edge>): void {
  const [before, after] = legs;
  if (!before || !after || (before.leg === 'toe' && after.leg === 'toe')) {
    return together.unite([...run.edges, ...legs.filter((leg) => leg !== undefined)]);
  }
  const size = ({ ends }: Edge): number => distance(...ends);
  let toGo = run.edges.reduce((sum, edge) => sum + size(edge), 0) / 2;
  const found = run.edges.findIndex((edge) => (toGo -= size(edge)) <= 0);
  const index = Math.max(found, 0);
  const middle = run.edges[index];
  if (!middle) return;
  const [from, to] = middle.ends;
  const halves = [middle, cutEdge(network, middle, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 })];
  if (from !== run.vertices[index]) halves.reverse();
  together.unite([before, ...run.edges.slice(0, index), ...halves.slice(0, 1)]);
  together.unite([after, ...run.edges.slice(index + 1), ...halves.slice(1)]);
}

/** The longest way that a train can take through a circuit. */
export function longestWayM({ edges }: Circuit): number {
  const inside = new Set(edges);
  const from = (edge: Edge, start: Vertex, passed: Set<Edge>): number => {
    let lengthM = 0;
    for (let ways = [edge], vertex = start; ;) {
      const [only] = ways;
      if (!only) return lengthM;
      if (ways.length > 1)
        return lengthM + Math.max(...ways.map((way) => from(way, vertex, new Set(passed))));
      passed.add(only);
      lengthM += only.lengthM;
      vertex = farEnd(only, vertex);
      ways = onward(only, vertex).filter((next) => inside.has(next) && !passed.has(next));
    }
  };
  if (!edges.some(({ leg }) => leg)) return lengthOf(edges);
  return Math.max(...edges.flatMap((edge) => edge.ends.map((end) => from(edge, end, new Set()))));
}
