import { FACINGS, type PlannedTrain } from '@gwanje/territory';
import type { SimulationWorld } from '../simulation-world';
import type { SimulatedCall, SimulatedTrainPlan } from './journey';
import { findStartLeg } from './placement';

type StartPosition = Pick<SimulatedTrainPlan, 'at' | 'facing' | 'startKmh'>;

/** A train with no entrance in the timetable appears this long before its first time. */
export const APPEARS_BEFORE_MS = 90_000;

/**
 * Where a train first appears. Without an entrance in the timetable, a train that begins with a departure from a named
 * track stands there. Any other enters at its first station, or else stands at one of that station's platforms.
 */
export function findStartPosition(
  world: SimulationWorld,
  { enters, calls: [planned] }: PlannedTrain,
  calls: SimulatedCall[],
): StartPosition | undefined {
  if (enters?.facing) return { at: enters.track, facing: enters.facing, startKmh: enters.speedKmh };
  const [first, ...later] = calls;
  const standing = (station: string, ids: Iterable<number>): StartPosition[] =>
    [...ids].flatMap((id) => FACINGS.map((facing) => ({ at: { station, id }, facing })));
  const best = (starts: StartPosition[], ahead: SimulatedCall[]): StartPosition | undefined =>
    starts
      .flatMap((start) => {
        const leg = findStartLeg(world, start);
        if (!leg) return [];
        // On equal cost, prefer a direction in which the train does not cross switches before its first signal.
        const unguarded = Number(
          leg.pieces.slice(0, -1).some(({ onward }) => onward.some(({ setting }) => setting)),
        );
        return { start, unguarded, cost: world.stationmasters.costFrom(leg, ahead) };
      })
      .sort((a, b) => (a.cost === b.cost ? a.unguarded - b.unguarded : a.cost - b.cost))[0]?.start;

  if (enters)
    return best([{ at: enters.track }, ...standing(enters.track.station, [enters.track.id])], calls);
  if (!first || !planned) return undefined;
  const { station, track, tracks = [] } = first;
  const entries = world.network.entries.flatMap(({ tracks: [entryTrack] }) =>
    entryTrack?.station.code === station ? { at: { station, id: entryTrack.element.id } } : [],
  );
  const beginsHere = track !== undefined && planned.arriveS === undefined;
  const named = entries.filter(({ at }) => at.id === track);
  const comingIn = beginsHere
    ? undefined
    : best(named.length > 0 ? named : entries, [{ ...first, via: true }, ...later]);
  return comingIn ?? best(standing(station, track === undefined ? tracks : [track]), later);
}
