import { distance, minBy } from '@gwanje/territory';
import { UnionFind } from '../collections';
import { cutEdge, type Ts2Edge, farEnd, type Ts2Graph, nextEdges, type Ts2Vertex } from './graph';

/** Plain line shorter than this does not get its own track circuit. */
const MIN_CIRCUIT_M = 120;
/** The minimum is lower where trains stand, as they would otherwise occupy a switch or a crossing. */
const MIN_BERTH_CIRCUIT_M = 15;
const LONG_CIRCUIT_M = 400;

export interface TrackCircuit {
  edges: Ts2Edge[];
}

export interface TrackCircuits {
  all: TrackCircuit[];
  byEdge: Map<Ts2Edge, TrackCircuit>;
}

/** Plain line between two signals, sets of points, gaps or ends. `vertices` has one more item than `edges`. */
interface PlainLine {
  edges: Ts2Edge[];
  vertices: Ts2Vertex[];
}

const lengthOf = (edges: readonly Ts2Edge[]): number => edges.reduce((sum, { lengthM }) => sum + lengthM, 0);

/**
 * Cuts the track into circuits: at every signal, around every set of points, platform and crossing.
 * Two pieces share a circuit only if no two movements could use them at once, so no parallel move is lost.
 */
export function deriveCircuits(graph: Ts2Graph, crossings: ReadonlySet<string>): TrackCircuits {
  const together = new UnionFind<Ts2Edge>();
  for (const centre of graph.turnouts.values()) together.union(centre.edges);
  for (const vertex of graph.vertices) {
    if (!vertex.points && vertex.signals.length === 0 && vertex.edges.every(({ leg }) => leg === 'toe')) {
      together.union(vertex.edges);
    }
  }
  for (const run of findPlainLines(graph)) divideIntoCircuits(run, graph, crossings, together);
  const all = together.partition(graph.edges.filter(({ gap }) => !gap)).map((edges) => ({ edges }));
  return { all, byEdge: new Map(all.flatMap((circuit) => circuit.edges.map((edge) => [edge, circuit]))) };
}

function findPlainLines(graph: Ts2Graph): PlainLine[] {
  const left = new Set(graph.edges.filter(({ leg, gap }) => !leg && !gap));
  const runs: PlainLine[] = [];
  for (const first of left) {
    left.delete(first);
    const run = { edges: [first], vertices: [...first.ends] };
    for (let side = 0; side < 2; side++) {
      for (let vertex = run.vertices.at(-1); vertex?.signals.length === 0; vertex = run.vertices.at(-1)) {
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

function divideIntoCircuits(
  run: PlainLine,
  graph: Ts2Graph,
  crossings: ReadonlySet<string>,
  together: UnionFind<Ts2Edge>,
): void {
  const purposeOf = ({ item }: Ts2Edge): string =>
    crossings.has(item.tiId) ? 'crossing' : item.placeCode && `at ${item.placeCode}/${item.trackCode}`;
  const parts: { purpose: string; edges: Ts2Edge[] }[] = [];
  for (const edge of run.edges) {
    const [last, purpose] = [parts.at(-1), purposeOf(edge)];
    const bothLong =
      !purpose && edge.lengthM >= LONG_CIRCUIT_M && lengthOf(last?.edges ?? []) >= LONG_CIRCUIT_M;
    if (last?.purpose === purpose && !bothLong) last.edges.push(edge);
    else parts.push({ purpose, edges: [edge] });
  }
  const ends = [run.vertices[0], run.vertices.at(-1)].filter((end) => end !== undefined);
  const signalsAtEnds = ends.flatMap(({ signals }) => signals);
  const isBerth = signalsAtEnds.some(({ behind }) => behind && run.edges.includes(behind));
  const deadEnd = ends.some(({ edges }) => edges.length === 1);
  const spareM = isBerth || deadEnd ? MIN_BERTH_CIRCUIT_M : MIN_CIRCUIT_M;

  const legs = ends.map(({ edges, signals }) =>
    signals.length === 0 ? edges.find(({ leg }) => leg) : undefined,
  );
  const spare = parts.length === 1 && !parts[0]?.purpose && lengthOf(run.edges) < spareM;
  if (spare && !deadEnd) return assignToAdjacentPoints(run, legs, graph, together);

  for (const [index, { purpose, edges }] of parts.entries()) {
    const beside = [parts[index - 1], parts[index + 1]].filter((part) => part !== undefined);
    const host = minBy(beside, (part) => Number(part.purpose === 'crossing'));
    const short = !purpose && lengthOf(edges) < (host?.purpose === 'crossing' ? spareM : MIN_CIRCUIT_M);
    together.union([...edges, ...(short && host ? host.edges : [])]);
  }
}

/** A short line joins the circuit of the adjacent points. Between two sets, as in a crossover, the joint is halfway. */
function assignToAdjacentPoints(
  run: PlainLine,
  legs: (Ts2Edge | undefined)[],
  graph: Ts2Graph,
  together: UnionFind<Ts2Edge>,
): void {
  const [before, after] = legs;
  if (!before || !after || (before.leg === 'toe' && after.leg === 'toe')) {
    return together.union([...run.edges, ...legs.filter((leg) => leg !== undefined)]);
  }
  const size = ({ ends }: Ts2Edge): number => distance(...ends);
  let toGo = run.edges.reduce((sum, edge) => sum + size(edge), 0) / 2;
  const found = run.edges.findIndex((edge) => (toGo -= size(edge)) <= 0);
  const index = Math.max(found, 0);
  const middle = run.edges[index];
  if (!middle) return;
  const [from, to] = middle.ends;
  const halves = [middle, cutEdge(graph, middle, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 })];
  if (from !== run.vertices[index]) halves.reverse();
  together.union([before, ...run.edges.slice(0, index), ...halves.slice(0, 1)]);
  together.union([after, ...run.edges.slice(index + 1), ...halves.slice(1)]);
}

/** The longest path that a train can take through a circuit. */
export function longestPathM({ edges }: TrackCircuit): number {
  const inside = new Set(edges);
  const from = (edge: Ts2Edge, start: Ts2Vertex, passed: Set<Ts2Edge>): number => {
    let lengthM = 0;
    for (let ways = [edge], vertex = start; ;) {
      const [only] = ways;
      if (!only) return lengthM;
      if (ways.length > 1)
        return lengthM + Math.max(...ways.map((way) => from(way, vertex, new Set(passed))));
      passed.add(only);
      lengthM += only.lengthM;
      vertex = farEnd(only, vertex);
      ways = nextEdges(only, vertex).filter((next) => inside.has(next) && !passed.has(next));
    }
  };
  if (!edges.some(({ leg }) => leg)) return lengthOf(edges);
  return Math.max(...edges.flatMap((edge) => edge.ends.map((end) => from(edge, end, new Set()))));
}
