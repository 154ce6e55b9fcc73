import { addTo } from '@gwanje/control';
import { opposes } from '../paths/stretch';
import { KEEPS_ORDER_MS } from '../setting/scene';
import type { Course } from './course';

/** From one train's head leaving a track to another's route over it being clear: its tail, the release and the setting. */
const BETWEEN_TRAINS_MS = 20_000;
/** Trains further apart than this on a track have nothing to do with each other. */
const UNRELATED_MS = 15 * 60_000;
/** What a stop at a signal costs beyond the wait itself. */
const RESTART_MS = 30_000;
const LEAST_CALL_MS = 90_000;
/** An order that cannot be kept would otherwise push trains back for ever. */
const MOST_PASSES = 12;

/** An unbroken run of tracks that two trains both use, so that one must follow the other throughout. */
export interface Encounter {
  first: Course;
  second: Course;
  /** For each track, its index in the first's course and in the second's. */
  shared: [number, number][];
  opposed: boolean;
  /** Neither has been let in yet. */
  open: boolean;
}

export const swapped = (encounter: Encounter): Encounter => ({
  ...encounter,
  first: encounter.second,
  second: encounter.first,
  shared: encounter.shared.map(([a, b]): [number, number] => [b, a]),
});

/** Each in the order that AUTO will take the two trains. */
export function encountersOf(courses: readonly Course[]): Encounter[] {
  const users = new Map<string, { course: Course; index: number }[]>();
  const encounters: Encounter[] = [];
  for (const first of courses) {
    const latest = new Map<Course, Encounter[]>();
    for (const [own, { spot, inMs, outMs }] of first.expected.entries()) {
      for (const { course: second, index } of users.get(spot.key) ?? []) {
        const other = second.expected[index];
        if (!other || other.inMs > outMs + UNRELATED_MS || inMs > other.outMs + UNRELATED_MS) continue;
        const joins = ({ shared }: Encounter): boolean =>
          shared.at(-1)?.[0] === own - 1 && Math.abs((shared.at(-1)?.[1] ?? 0) - index) === 1;
        let encounter = latest.get(second)?.find(joins);
        if (!encounter) {
          encounters.push(
            (encounter = { first, second, shared: [], opposed: opposes(spot, other.spot), open: true }),
          );
          addTo(latest, second, encounter);
        }
        encounter.shared.push([own, index]);
      }
    }
    for (const [index, { spot }] of first.expected.entries())
      addTo(users, spot.key, { course: first, index });
  }
  return encounters.map(inOrder);
}

function inOrder(encounter: Encounter): Encounter {
  const other = swapped(encounter);
  const [isIn, otherIsIn] = [encounter, other].map(({ first, shared }) => {
    const leg = first.expected[Math.min(...shared.map(([index]) => index))]?.leg ?? 0;
    return first.journey.traveller.train !== undefined && leg < first.journey.open;
  });
  const entersMs = ({ first, shared }: Encounter, times: 'expected' | 'planned'): number =>
    first[times][Math.min(...shared.map(([index]) => index))]?.inMs ?? 0;
  const leads = (times: 'expected' | 'planned'): Encounter =>
    entersMs(encounter, times) <= entersMs(other, times) ? encounter : other;
  if (isIn || otherIsIn)
    return { ...(isIn && otherIsIn ? leads('expected') : isIn ? encounter : other), open: false };
  const planned = leads('planned');
  const quicker = waitToEnter(encounter) <= waitToEnter(other) ? encounter : other;
  return waitToEnter(planned) <= KEEPS_ORDER_MS ? planned : quicker;
}

/** How long the second train would wait for one of the tracks, if the first ran as expected. */
export function waitAt({ first, second }: Encounter, [a, b]: [number, number]): number {
  const leg = second.expected[b]?.leg ?? 0;
  if (leg === 0 && second.journey.traveller.train) return 0;
  return (first.expected[a]?.outMs ?? 0) + BETWEEN_TRAINS_MS - (second.legMs[leg] ?? Infinity);
}

export const waitOf = (encounter: Encounter): number =>
  Math.max(0, ...encounter.shared.map((pair) => waitAt(encounter, pair)));

/** The part of the wait that comes before the second train is let in. Behind the first, it may lose more later. */
export function waitToEnter(encounter: Encounter): number {
  const { second, shared, opposed } = encounter;
  const legOf = ([, index]: [number, number]): number => second.expected[index]?.leg ?? 0;
  const entry = Math.min(...shared.map(legOf));
  return waitOf(
    opposed ? encounter : { ...encounter, shared: shared.filter((pair) => legOf(pair) === entry) },
  );
}

/** The delay that some trains cause each other, in all: each train's worst, with what long stops make up again. */
export function totalDelayMs(
  encounters: readonly Encounter[],
  hold?: { course: Course; leg: number; ms: number },
): number {
  const late = new Map<Course, number[]>();
  const delay = (course: Course, from: number, ms: number): void => {
    const byLeg = late.get(course) ?? course.legMs.map(() => 0);
    late.set(course, byLeg);
    let left = ms;
    for (const { leg, duties, inMs, outMs } of course.expected) {
      if (leg < from) continue;
      byLeg[leg] = Math.max(byLeg[leg] ?? 0, left);
      if (duties.length > 0) left -= Math.max(0, outMs - inMs - LEAST_CALL_MS);
    }
  };
  if (hold) delay(hold.course, hold.leg, hold.ms);
  for (let pass = 0, moved = true; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    for (const encounter of encounters) {
      const { first, second, shared } = encounter;
      for (const [a, b] of shared) {
        const leg = second.expected[b]?.leg ?? 0;
        const ownMs = waitAt(encounter, [a, b]);
        const neededMs =
          ownMs + (late.get(first)?.[(first.expected[a + 1] ?? first.expected[a])?.leg ?? 0] ?? 0);
        if (
          (leg === 0 && second.journey.traveller.train) ||
          neededMs <= (late.get(second)?.[leg] ?? 0) + 1000
        )
          continue;
        const atItsStop = second.expected
          .findLast((each) => each.leg < leg)
          ?.duties.some(({ call }) => call.stops);
        delay(second, leg, neededMs + (atItsStop ? 0 : RESTART_MS));
        moved = true;
      }
    }
  }
  return [...late.values()].reduce((sum, byLeg) => sum + Math.max(...byLeg), 0);
}
