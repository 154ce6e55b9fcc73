import { FACINGS, type PlannedTrain } from '@gwanje/territory';
import type { World } from '../world';
import type { Call, TrainPlan } from './journey';
import { legFor } from './placing';

type Start = Pick<TrainPlan, 'at' | 'facing' | 'startKmh'>;

/** How long before its first time a train appears, where the timetable does not say. */
export const APPEARS_BEFORE_MS = 90_000;

/**
 * Where a train first appears. Unless the timetable says, one that begins with a departure from a named track stands
 * there, and any other comes in at its first station, or else stands at one of that station's platforms.
 */
export function startOf(
  world: World,
  { enters, calls: [planned] }: PlannedTrain,
  calls: Call[],
): Start | undefined {
  if (enters?.facing) return { at: enters.track, facing: enters.facing, startKmh: enters.speedKmh };
  const [first, ...later] = calls;
  const standing = (station: string, ids: Iterable<number>): Start[] =>
    [...ids].flatMap((id) => FACINGS.map((facing) => ({ at: { station, id }, facing })));
  const best = (starts: Start[], ahead: Call[]): Start | undefined =>
    starts
      .flatMap((start) => {
        const leg = legFor(world, start);
        if (!leg) return [];
        // Where its calls cannot be made either way, it at least does not set off over switches with no signal.
        const unguarded = Number(leg.pieces.slice(0, -1).some(({ onward }) => onward.some(({ lie }) => lie)));
        return { start, unguarded, cost: world.stationmasters.costFrom(leg, ahead) };
      })
      .sort((a, b) => (a.cost === b.cost ? a.unguarded - b.unguarded : a.cost - b.cost))[0]?.start;

  if (enters)
    return best([{ at: enters.track }, ...standing(enters.track.station, [enters.track.id])], calls);
  if (!first || !planned) return undefined;
  const { station, track, tracks = [] } = first;
  const entries = world.network.entries.flatMap(({ tracks: [unit] }) =>
    unit?.station.code === station ? { at: { station, id: unit.element.id } } : [],
  );
  const beginsHere = track !== undefined && planned.arriveS === undefined;
  const named = entries.filter(({ at }) => at.id === track);
  const comingIn = beginsHere
    ? undefined
    : best(named.length > 0 ? named : entries, [{ ...first, via: true }, ...later]);
  return comingIn ?? best(standing(station, track === undefined ? tracks : [track]), later);
}
