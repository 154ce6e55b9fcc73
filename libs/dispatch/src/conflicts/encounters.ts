import { addTo } from '@gwanje/control';
import { opposes } from '../paths/signal-section';
import { MAX_WAIT_FOR_ORDER_MS } from '../setting/traffic-snapshot';
import type { PredictedPath } from './predicted-path';

/** From one train's head leaving a track until the next has its route: for the tail, the release and the setting. */
const CLEARING_TIME_MS = 20_000;
/** Trains further apart than this on a track have nothing to do with each other. */
const UNRELATED_MS = 15 * 60_000;
/** The time lost by stopping at a signal and starting again, besides the wait itself. */
const RESTART_MS = 30_000;
const MIN_CALL_MS = 90_000;
/** Bounds the loop, since an order that cannot be kept would delay trains without end. */
const MAX_PASSES = 12;

/** Consecutive tracks that two trains both use, so that one must go first over all of them. */
export interface Encounter {
  first: PredictedPath;
  second: PredictedPath;
  /** For each shared track, its index in the first train's path and in the second's. */
  shared: [number, number][];
  opposed: boolean;
  /** Neither train has a route into the shared tracks yet. */
  orderIsOpen: boolean;
}

export const swapped = (encounter: Encounter): Encounter => ({
  ...encounter,
  first: encounter.second,
  second: encounter.first,
  shared: encounter.shared.map(([a, b]): [number, number] => [b, a]),
});

/** Finds all encounters. In each, `first` is the train that AUTO will let go first. */
export function encountersOf(paths: readonly PredictedPath[]): Encounter[] {
  const users = new Map<string, { path: PredictedPath; index: number }[]>();
  const encounters: Encounter[] = [];
  for (const first of paths) {
    const latest = new Map<PredictedPath, Encounter[]>();
    for (const [own, { trackRun, inMs, outMs }] of first.expected.entries()) {
      for (const { path: second, index } of users.get(trackRun.key) ?? []) {
        const other = second.expected[index];
        if (!other || other.inMs > outMs + UNRELATED_MS || inMs > other.outMs + UNRELATED_MS) continue;
        const joins = ({ shared }: Encounter): boolean =>
          shared.at(-1)?.[0] === own - 1 && Math.abs((shared.at(-1)?.[1] ?? 0) - index) === 1;
        let encounter = latest.get(second)?.find(joins);
        if (!encounter) {
          const opposed = opposes(trackRun, other.trackRun);
          encounter = { first, second, shared: [], opposed, orderIsOpen: true };
          encounters.push(encounter);
          addTo(latest, second, encounter);
        }
        encounter.shared.push([own, index]);
      }
    }
    for (const [index, { trackRun }] of first.expected.entries())
      addTo(users, trackRun.key, { path: first, index });
  }
  return encounters.map(inRunningOrder);
}

function inRunningOrder(encounter: Encounter): Encounter {
  const other = swapped(encounter);
  const [isIn, otherIsIn] = [encounter, other].map(({ first, shared }) => {
    const leg = first.expected[Math.min(...shared.map(([index]) => index))]?.leg ?? 0;
    return first.journey.trainInfo.train !== undefined && leg < first.journey.firstUnsetLeg;
  });
  const entersMs = ({ first, shared }: Encounter, times: 'expected' | 'planned'): number =>
    first[times][Math.min(...shared.map(([index]) => index))]?.inMs ?? 0;
  const leads = (times: 'expected' | 'planned'): Encounter =>
    entersMs(encounter, times) <= entersMs(other, times) ? encounter : other;
  if (isIn || otherIsIn)
    return { ...(isIn && otherIsIn ? leads('expected') : isIn ? encounter : other), orderIsOpen: false };
  const planned = leads('planned');
  const quicker = waitToEnter(encounter) <= waitToEnter(other) ? encounter : other;
  return waitToEnter(planned) <= MAX_WAIT_FOR_ORDER_MS ? planned : quicker;
}

/** How long the second train would wait for one of the tracks, if the first ran as expected. */
export function waitAt({ first, second }: Encounter, [a, b]: [number, number]): number {
  const leg = second.expected[b]?.leg ?? 0;
  if (leg === 0 && second.journey.trainInfo.train) return 0;
  return (first.expected[a]?.outMs ?? 0) + CLEARING_TIME_MS - (second.legMs[leg] ?? Infinity);
}

export const waitOf = (encounter: Encounter): number =>
  Math.max(0, ...encounter.shared.map((pair) => waitAt(encounter, pair)));

/** The part of the wait that comes before the second train enters the shared tracks. It may lose more time on them. */
export function waitToEnter(encounter: Encounter): number {
  const { second, shared, opposed } = encounter;
  const legOf = ([, index]: [number, number]): number => second.expected[index]?.leg ?? 0;
  const entry = Math.min(...shared.map(legOf));
  return waitOf(
    opposed ? encounter : { ...encounter, shared: shared.filter((pair) => legOf(pair) === entry) },
  );
}

/** The total delay that trains cause each other: the sum of each train's worst delay, less what long stops recover. */
export function totalDelayMs(
  encounters: readonly Encounter[],
  hold?: { path: PredictedPath; leg: number; ms: number },
): number {
  const late = new Map<PredictedPath, number[]>();
  const delay = (path: PredictedPath, from: number, ms: number): void => {
    const byLeg = late.get(path) ?? path.legMs.map(() => 0);
    late.set(path, byLeg);
    let left = ms;
    for (const { leg, pendingCalls, inMs, outMs } of path.expected) {
      if (leg < from) continue;
      byLeg[leg] = Math.max(byLeg[leg] ?? 0, left);
      if (pendingCalls.length > 0) left -= Math.max(0, outMs - inMs - MIN_CALL_MS);
    }
  };
  if (hold) delay(hold.path, hold.leg, hold.ms);
  for (let pass = 0, moved = true; moved && pass < MAX_PASSES; pass++) {
    moved = false;
    for (const encounter of encounters) {
      const { first, second, shared } = encounter;
      for (const [a, b] of shared) {
        const leg = second.expected[b]?.leg ?? 0;
        const ownMs = waitAt(encounter, [a, b]);
        const neededMs =
          ownMs + (late.get(first)?.[(first.expected[a + 1] ?? first.expected[a])?.leg ?? 0] ?? 0);
        if (leg === 0 && second.journey.trainInfo.train) continue;
        if (neededMs <= (late.get(second)?.[leg] ?? 0) + 1000) continue;
        const atItsStop = second.expected
          .findLast((each) => each.leg < leg)
          ?.pendingCalls.some(({ call }) => call.stops);
        delay(second, leg, neededMs + (atItsStop ? 0 : RESTART_MS));
        moved = true;
      }
    }
  }
  return [...late.values()].reduce((sum, byLeg) => sum + Math.max(...byLeg), 0);
}
