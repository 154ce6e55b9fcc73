import { distance } from '@gwanje/territory';
import { groupBy, Groups, least } from '../groups';
import { NameBook } from '../names';
import type { Circuit, Circuits } from './circuits';
import { berthBehind, type Edge, type Post, type Vertex } from './graph';
import type { Model } from './model';
import type { Path } from './paths';
import { sortOf } from './ports';
import type { Gang } from './switches';

const MOST_CODE_CHARACTERS = 26;

/** The track that one station's interlocking works. */
export interface District {
  code: string;
  name: string;
  /** The place that it is named after. */
  place?: string;
  circuits: Circuit[];
}

/** A signal belongs with the track that it admits trains to. */
export const edgeOfPost = ({ ahead, behind }: Post): Edge | undefined => ahead ?? behind;

export const placeNames = ({ items }: Model): Map<string, string> =>
  new Map(
    [...items.values()]
      .filter((item) => sortOf(item) === 'place' && item.placeCode)
      .map(({ placeCode, name }) => [placeCode, name || placeCode]),
  );

/**
 * Each place with track becomes a station, and other track goes to the nearest one along the line. One interlocking
 * must work a route's signal and all its switches, so places that a route ties together become one station.
 */
export function formDistricts(
  model: Model,
  circuits: Circuits,
  paths: readonly Path[],
  gangs: readonly Gang[],
): District[] {
  const tied = new Groups<Circuit>();
  const circuitsOf = (edges: readonly Edge[]): Circuit[] =>
    edges.flatMap((edge) => circuits.of.get(edge) ?? []);
  const legsOf = (centres: Iterable<Vertex>): Edge[] => [...centres].flatMap(({ edges }) => edges);
  for (const gang of gangs) tied.unite(circuitsOf(legsOf(gang)));
  for (const { edges, flank } of paths) {
    const worked = edges.slice(
      0,
      Math.max(
        edges.findLastIndex(({ leg }) => leg),
        0,
      ) + 1,
    );
    tied.unite(circuitsOf([...worked, ...legsOf(flank.keys())]));
  }
  const placed = [...circuits.of.keys()].filter(({ item }) => item.placeCode);
  const tracksOfPlace = groupBy(placed, ({ item }) => item.placeCode);
  for (const edges of tracksOfPlace.values()) tied.unite(circuitsOf(edges));
  const platforms = groupBy(
    [...model.items.values()].filter((item) => sortOf(item) === 'platform'),
    (item) => item.placeCode,
  );
  const tracksOf = (places: string[]): Circuit[] =>
    places.flatMap((place) => circuitsOf(tracksOfPlace.get(place)?.slice(0, 1) ?? []));
  const departures = paths
    .filter(({ positions }) => positions.size > 0)
    .map(({ begin }) => circuitsOf([berthBehind(begin), begin.ahead].filter((edge) => edge !== undefined)));
  tieThroats(tied, departures, tracksOf([...tracksOfPlace.keys()]), tracksOf([...platforms.keys()]));

  const blocks = tied.split(circuits.all);
  const owners = spreadOut(blocks, circuits);
  const [names, codes] = [placeNames(model), new NameBook(MOST_CODE_CHARACTERS)];
  const weight = (place: string): number =>
    (tracksOfPlace.get(place)?.length ?? 0) + 2 * (platforms.get(place)?.length ?? 0);

  return [...groupBy(blocks, (block) => owners.get(block)).values()]
    .map((owned) => owned.flat().sort((a, b) => leftOf(a) - leftOf(b)))
    .sort(([a], [b]) => (a && b ? leftOf(a) - leftOf(b) || topOf(a) - topOf(b) : 0))
    .map((owned) => {
      const places = owned.flatMap(({ edges }) => edges.flatMap(({ item }) => item.placeCode || []));
      const place = least(places, (code) => -weight(code));
      const name = place === undefined ? model.options.title || 'Station' : (names.get(place) ?? place);
      return { code: codes.take(place ?? 'STN'), name, place, circuits: owned };
    });
}

/**
 * The switches that a place's starting signals lead over are that place's. A siding or depot with no platform goes
 * with the station whose switches it shares, but two stations stay apart.
 */
function tieThroats(
  tied: Groups<Circuit>,
  departures: Circuit[][],
  places: Circuit[],
  platformed: Circuit[],
): void {
  const holds = (circuit: Circuit, any: Circuit[]): boolean =>
    any.some((other) => tied.leader(other) === tied.leader(circuit));
  for (const origins of [platformed, places]) {
    for (const [berth, throat] of departures) {
      if (!berth || !throat || !holds(berth, origins)) continue;
      if (!holds(throat, places) || holds(berth, platformed) !== holds(throat, platformed))
        tied.unite([berth, throat]);
    }
  }
}

export const verticesOf = ({ edges }: Circuit): Vertex[] => edges.flatMap(({ ends }) => ends);

const leftOf = (circuit: Circuit): number => least(verticesOf(circuit), ({ x }) => x)?.x ?? 0;
const topOf = (circuit: Circuit): number => least(verticesOf(circuit), ({ y }) => y)?.y ?? 0;

/** Gives each block the nearest block that has a place. A model with no place has no owners, and is one station. */
function spreadOut(blocks: Circuit[][], circuits: Circuits): Map<Circuit[], Circuit[]> {
  const blockOf = new Map(blocks.flatMap((block) => block.map((circuit) => [circuit, block])));
  const owners = new Map<Circuit[], Circuit[]>();
  const open = new Set<{ edge: Edge; owner: Circuit[]; far: number }>();
  for (const block of blocks) {
    for (const edge of block.flatMap(({ edges }) => edges).filter(({ item }) => item.placeCode)) {
      owners.set(block, block);
      open.add({ edge, owner: block, far: 0 });
    }
  }
  const seen = new Set<Edge>();
  for (let next; (next = least(open, ({ far }) => far));) {
    open.delete(next);
    const { edge } = next;
    if (seen.has(edge)) continue;
    seen.add(edge);
    const circuit = circuits.of.get(edge);
    const block = circuit && blockOf.get(circuit);
    const owner = (block && owners.get(block)) ?? next.owner;
    if (block) owners.set(block, owner);
    const far = next.far + distance(...edge.ends);
    for (const beside of edge.ends.flatMap(({ edges }) => edges))
      if (!seen.has(beside)) open.add({ edge: beside, owner, far });
  }

  // Track that is connected to no place goes to whatever is drawn nearest.
  const reached = [...owners].flatMap(([block, owner]) =>
    block.flatMap(verticesOf).map((point) => ({ point, owner })),
  );
  for (const block of blocks.filter((each) => !owners.has(each))) {
    const [here] = block.flatMap(verticesOf);
    const owner = here && least(reached, ({ point }) => distance(point, here))?.owner;
    if (owner) owners.set(block, owner);
  }
  return owners;
}
