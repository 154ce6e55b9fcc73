import { distance, type ElementEntry, type JoinEntry } from '@gwanje/territory';
import { groupBy } from '../collections';
import { type TrackCircuit, longestPathM } from './circuits';
import { verticesOf } from './interlocking-areas';
import { farEnd, type Ts2Vertex } from './graph';
import type { Ts2Railway } from './railway';
import type { Ts2Item } from './model';
import { itemKind } from './ports';
import { StationFrame } from './station-frame';

/** TS2 gives points and signals no length, and a circuit must have one. */
const LENGTH_M = { min: 5, max: 100_000 };
const MAX_KMH = 600;

export const toKmh = (metresPerSecond: number): number | undefined =>
  metresPerSecond > 0 ? Math.min(Math.max(Math.round(metresPerSecond * 3.6), 1), MAX_KMH) : undefined;

interface TrackJoin {
  other: TrackCircuit;
  here: Ts2Vertex;
  there: Ts2Vertex;
}

export function trackEntries(railway: Ts2Railway, frame: StationFrame): ElementEntry[] {
  const { area } = frame;
  const edgesOfItem = groupBy(railway.graph.edges, ({ item }) => item);
  const circuitsOf = (item: Ts2Item): TrackCircuit[] => railway.circuitsAlong(edgesOfItem.get(item) ?? []);
  const fouls = groupBy(
    railway.crossings.flatMap(([one, other]) =>
      circuitsOf(one).flatMap((circuit) => circuitsOf(other).map((fouled) => ({ circuit, fouled }))),
    ),
    ({ circuit }) => circuit,
  );

  return area.circuits.map((circuit) => {
    const meetings = findJoins(railway, circuit);
    const ends = verticesOf(circuit).filter(({ edges }) => edges.length === 1);
    const buffers = ends.filter(({ buffer }) => buffer);
    const fouled = new Set(fouls.get(circuit)?.map((foul) => foul.fouled));
    fouled.delete(circuit);
    const joins = meetings.map(({ other, here, there }): JoinEntry => {
      const track = railway.reference(other, area);
      const obvious =
        distance(here, there) === 0 && meetings.filter((each) => each.other === other).length === 1;
      return obvious
        ? track
        : { track, from: frame.point(here), to: new StationFrame(railway.areaOf(other)).point(there) };
    });
    const atBorder =
      ends.length > buffers.length || meetings.some(({ other }) => railway.areaOf(other) !== area);
    return {
      kind: railway.openLine.has(circuit) ? 'blockTrack' : 'track',
      name: railway.nameOf(circuit),
      path: frame.path(circuit),
      buffer: frame.points(buffers) || undefined,
      lengthM: Math.min(Math.max(Math.round(longestPathM(circuit)), LENGTH_M.min), LENGTH_M.max),
      speedKmh: speedOf(circuit, railway.model.options.defaultMaxSpeed),
      boundary: atBorder || undefined,
      fouls: fouled.size > 0 ? [...fouled].map((other) => railway.reference(other, area)) : undefined,
      joins: joins.length > 0 ? joins : undefined,
    };
  });
}

/** Where a circuit continues in another station, or across a gap. */
function findJoins(railway: Ts2Railway, circuit: TrackCircuit): TrackJoin[] {
  return [...new Set(verticesOf(circuit))].flatMap((here) =>
    here.edges.flatMap((edge) => {
      const there = edge.gap ? farEnd(edge, here) : here;
      const [other] = railway.circuitsAlong(edge.gap ? there.edges : [edge]);
      return other && (edge.gap || railway.areaOf(other) !== railway.areaOf(circuit))
        ? { other, here, there }
        : [];
    }),
  );
}

/** Plain line gets its lowest speed limit. A switch's circuit gets its highest, as the lower one is for the branch. */
function speedOf({ edges }: TrackCircuit, defaultSpeed: number): number | undefined {
  const lines = edges.filter(({ item }) => itemKind(item) !== 'signal');
  const speeds = lines
    .map(({ item }) => (item.maxSpeed > 0 ? item.maxSpeed : defaultSpeed))
    .sort((a, b) => a - b);
  return toKmh(speeds.at(edges.some(({ leg }) => leg) ? -1 : 0) ?? defaultSpeed);
}
