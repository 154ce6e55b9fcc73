import { distance, type ElementEntry, type JoinEntry } from '@gwanje/territory';
import { groupBy } from '../groups';
import { type Circuit, longestWayM } from './circuits';
import { type District, verticesOf } from './districts';
import { farEnd, type Vertex } from './graph';
import type { Plan } from './plan';
import { sortOf } from './ports';
import type { Sheet } from './sheet';

/** TS2 gives points and signals no length, and a circuit must have one. */
const LENGTH_M = { least: 5, most: 100_000 };
const MOST_KMH = 600;

export const inKmh = (metresPerSecond: number): number | undefined =>
  metresPerSecond > 0 ? Math.min(Math.max(Math.round(metresPerSecond * 3.6), 1), MOST_KMH) : undefined;

interface Meeting {
  other: Circuit;
  here: Vertex;
  there: Vertex;
}

export function trackEntries(
  plan: Plan,
  district: District,
  sheets: ReadonlyMap<District, Sheet>,
  sheet: Sheet,
): ElementEntry[] {
  const edgesOfItem = groupBy(plan.network.edges, ({ item }) => item);
  const fouls = groupBy(
    plan.crossings.flatMap(([one, other]) =>
      plan
        .circuitsAlong(edgesOfItem.get(one) ?? [])
        .flatMap((circuit) =>
          plan.circuitsAlong(edgesOfItem.get(other) ?? []).map((fouled) => ({ circuit, fouled })),
        ),
    ),
    ({ circuit }) => circuit,
  );

  return district.circuits.map((circuit) => {
    const meetings = meetingsOf(plan, circuit);
    const ends = verticesOf(circuit).filter(({ edges }) => edges.length === 1);
    const buffers = ends.filter(({ buffer }) => buffer);
    const fouled = new Set(
      fouls
        .get(circuit)
        ?.map((foul) => foul.fouled)
        .filter((other) => other !== circuit),
    );
    const joins = meetings.map(({ other, here, there }): JoinEntry => {
      const track = plan.reference(other, district);
      const obvious =
        distance(here, there) === 0 && meetings.filter((each) => each.other === other).length === 1;
      return obvious
        ? track
        : { track, from: sheet.point(here), to: (sheets.get(plan.districtOf(other)) ?? sheet).point(there) };
    });
    const atBorder =
      ends.length > buffers.length || meetings.some(({ other }) => plan.districtOf(other) !== district);
    return {
      kind: plan.openLine.has(circuit) ? 'blockTrack' : 'track',
      name: plan.nameOf(circuit),
      path: sheet.path(circuit),
      buffer: sheet.points(buffers) || undefined,
      lengthM: Math.min(Math.max(Math.round(longestWayM(circuit)), LENGTH_M.least), LENGTH_M.most),
      speedKmh: speedOf(circuit, plan.model.options.defaultMaxSpeed),
      boundary: atBorder || undefined,
      fouls: fouled.size > 0 ? [...fouled].map((other) => plan.reference(other, district)) : undefined,
      joins: joins.length > 0 ? joins : undefined,
    };
  });
}

/** Where a circuit goes on in another station, or beyond a gap. */
function meetingsOf(plan: Plan, circuit: Circuit): Meeting[] {
  return [...new Set(verticesOf(circuit))].flatMap((here) =>
    here.edges.flatMap((edge) => {
      const there = edge.gap ? farEnd(edge, here) : here;
      const [other] = plan.circuitsAlong(edge.gap ? there.edges : [edge]);
      return other && (edge.gap || plan.districtOf(other) !== plan.districtOf(circuit))
        ? { other, here, there }
        : [];
    }),
  );
}

/** Plain line takes its lowest limit. A switch's circuit takes its highest, as the lower is that of the branch. */
function speedOf({ edges }: Circuit, usual: number): number | undefined {
  const lines = edges.filter(({ item }) => sortOf(item) !== 'signal');
  const speeds = lines.map(({ item }) => (item.maxSpeed > 0 ? item.maxSpeed : usual)).sort((a, b) => a - b);
  return inKmh(speeds.at(edges.some(({ leg }) => leg) ? -1 : 0) ?? usual);
}
