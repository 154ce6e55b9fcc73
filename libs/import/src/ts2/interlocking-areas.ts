import { distance, minBy } from '@gwanje/territory';
import { groupBy, UnionFind } from '../collections';
import { UniqueNames } from '../names';
import type { TrackCircuit, TrackCircuits } from './circuits';
import { berthBehind, type Ts2Edge, type Ts2Signal, type Ts2Vertex } from './graph';
import type { Ts2Model } from './model';
import type { RoutePath } from './route-paths';
import { itemKind } from './ports';
import type { PointGroup } from './point-groups';

const MAX_CODE_LENGTH = 26;

/** The track that one interlocking controls. Each area becomes a station. */
export interface InterlockingArea {
  code: string;
  name: string;
  /** The code of the TS2 place that it is named after. */
  place?: string;
  circuits: TrackCircuit[];
}

/** A signal belongs to the track that it admits trains to. */
export const edgeOfSignal = ({ ahead, behind }: Ts2Signal): Ts2Edge | undefined => ahead ?? behind;

export const placeNames = ({ items }: Ts2Model): Map<string, string> =>
  new Map(
    [...items.values()]
      .filter((item) => itemKind(item) === 'place' && item.placeCode)
      .map(({ placeCode, name }) => [placeCode, name || placeCode]),
  );

/**
 * Each TS2 place with track becomes a station, and other track goes to the nearest one along the line. One interlocking
 * must control a route's signal and all its switches, so places that a route ties together are merged.
 */
export function formInterlockingAreas(
  model: Ts2Model,
  circuits: TrackCircuits,
  paths: readonly RoutePath[],
  pointGroups: readonly PointGroup[],
): InterlockingArea[] {
  const tied = new UnionFind<TrackCircuit>();
  const circuitsOf = (edges: readonly Ts2Edge[]): TrackCircuit[] =>
    edges.flatMap((edge) => circuits.byEdge.get(edge) ?? []);
  const legsOf = (centres: Iterable<Ts2Vertex>): Ts2Edge[] => [...centres].flatMap(({ edges }) => edges);
  for (const group of pointGroups) tied.union(circuitsOf(legsOf(group)));
  for (const { edges, flank } of paths) {
    const lastSwitch = edges.findLastIndex(({ leg }) => leg);
    const worked = edges.slice(0, Math.max(lastSwitch, 0) + 1);
    tied.union(circuitsOf([...worked, ...legsOf(flank.keys())]));
  }
  const placed = [...circuits.byEdge.keys()].filter(({ item }) => item.placeCode);
  const tracksOfPlace = groupBy(placed, ({ item }) => item.placeCode);
  for (const edges of tracksOfPlace.values()) tied.union(circuitsOf(edges));
  const platforms = groupBy(
    [...model.items.values()].filter((item) => itemKind(item) === 'platform'),
    (item) => item.placeCode,
  );
  const tracksOf = (places: string[]): TrackCircuit[] =>
    places.flatMap((place) => circuitsOf(tracksOfPlace.get(place)?.slice(0, 1) ?? []));
  const departures = paths
    .filter(({ positions }) => positions.size > 0)
    .map(({ begin }) => circuitsOf([berthBehind(begin), begin.ahead].filter((edge) => edge !== undefined)));
  tieThroats(tied, departures, tracksOf([...tracksOfPlace.keys()]), tracksOf([...platforms.keys()]));

  const blocks = tied.partition(circuits.all);
  const owners = assignToNearestPlace(blocks, circuits);
  const [names, codes] = [placeNames(model), new UniqueNames(MAX_CODE_LENGTH)];
  const weight = (place: string): number =>
    (tracksOfPlace.get(place)?.length ?? 0) + 2 * (platforms.get(place)?.length ?? 0);

  return [...groupBy(blocks, (block) => owners.get(block)).values()]
    .map((owned) => owned.flat().sort((a, b) => leftOf(a) - leftOf(b)))
    .sort(([a], [b]) => (a && b ? leftOf(a) - leftOf(b) || topOf(a) - topOf(b) : 0))
    .map((owned) => {
      const places = owned.flatMap(({ edges }) => edges.flatMap(({ item }) => item.placeCode || []));
      const place = minBy(places, (code) => -weight(code));
      const name = place === undefined ? model.options.title || 'Station' : (names.get(place) ?? place);
      return { code: codes.claim(place ?? 'STN'), name, place, circuits: owned };
    });
}

/**
 * Assigns the switches beyond a place's starting signals to that place. A siding or depot with no platform joins the
 * station whose switches it shares, but two stations stay separate.
 */
function tieThroats(
  tied: UnionFind<TrackCircuit>,
  departures: TrackCircuit[][],
  places: TrackCircuit[],
  platformed: TrackCircuit[],
): void {
  const holds = (circuit: TrackCircuit, any: TrackCircuit[]): boolean =>
    any.some((other) => tied.find(other) === tied.find(circuit));
  for (const origins of [platformed, places]) {
    for (const [berth, throat] of departures) {
      if (!berth || !throat || !holds(berth, origins)) continue;
      if (!holds(throat, places) || holds(berth, platformed) !== holds(throat, platformed))
        tied.union([berth, throat]);
    }
  }
}

export const verticesOf = ({ edges }: TrackCircuit): Ts2Vertex[] => edges.flatMap(({ ends }) => ends);

const leftOf = (circuit: TrackCircuit): number => minBy(verticesOf(circuit), ({ x }) => x)?.x ?? 0;
const topOf = (circuit: TrackCircuit): number => minBy(verticesOf(circuit), ({ y }) => y)?.y ?? 0;

/** Maps each group of circuits to the nearest group that has a place. A model with no places becomes one station. */
function assignToNearestPlace(
  blocks: TrackCircuit[][],
  circuits: TrackCircuits,
): Map<TrackCircuit[], TrackCircuit[]> {
  const blockOf = new Map(blocks.flatMap((block) => block.map((circuit) => [circuit, block])));
  const owners = new Map<TrackCircuit[], TrackCircuit[]>();
  const open = new Set<{ edge: Ts2Edge; owner: TrackCircuit[]; far: number }>();
  for (const block of blocks) {
    for (const edge of block.flatMap(({ edges }) => edges).filter(({ item }) => item.placeCode)) {
      owners.set(block, block);
      open.add({ edge, owner: block, far: 0 });
    }
  }
  const seen = new Set<Ts2Edge>();
  for (let next; (next = minBy(open, ({ far }) => far));) {
    open.delete(next);
    const { edge } = next;
    if (seen.has(edge)) continue;
    seen.add(edge);
    const circuit = circuits.byEdge.get(edge);
    const block = circuit && blockOf.get(circuit);
    const owner = (block && owners.get(block)) ?? next.owner;
    if (block) owners.set(block, owner);
    const far = next.far + distance(...edge.ends);
    for (const beside of edge.ends.flatMap(({ edges }) => edges))
      if (!seen.has(beside)) open.add({ edge: beside, owner, far });
  }

  // Track that is not connected to any place goes to the one that is drawn nearest.
  const reached = [...owners].flatMap(([block, owner]) =>
    block.flatMap(verticesOf).map((point) => ({ point, owner })),
  );
  for (const block of blocks.filter((each) => !owners.has(each))) {
    const [here] = block.flatMap(verticesOf);
    const owner = here && minBy(reached, ({ point }) => distance(point, here))?.owner;
    if (owner) owners.set(block, owner);
  }
  return owners;
}
