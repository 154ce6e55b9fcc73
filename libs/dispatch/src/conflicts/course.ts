import { CONFLICT_HORIZON_MS, type Instant } from '@gwanje/contract';
import type { Outlook, Run, Traffic } from '@gwanje/control';
import { COSTS, type Duty } from '../paths/goals';
import type { Journey } from '../paths/journey';
import type { Journeys } from '../paths/journeys';
import { type Passage, passagesOf, plannedTimes } from '../paths/timing';

/** A conflict within the horizon has its effects beyond it. */
const FOLLOWED_MS = CONFLICT_HORIZON_MS * 1.5;
/** A run that has not appeared this long after its time is not counted on. */
const AWAITED_MS = 20 * 60_000;

/** One train's expected way over the tracks, if nothing hinders it. */
export interface Course {
  journey: Journey;
  expected: Passage[];
  /** The same tracks, at the timetable's times. */
  planned: Passage[];
  /** When it is expected to start on each leg. */
  legMs: number[];
}

/** The courses of the trains that run in the next half hour. */
export class Courses {
  readonly all: Course[];
  /** Trains that nothing is known to move. */
  readonly standing: Journey[];
  private readonly outlooks = new Map<Run, Outlook>();

  constructor(
    private readonly traffic: Traffic,
    private readonly journeys: Journeys,
    private readonly now: Instant,
  ) {
    const { schedule, book } = traffic;
    const running = journeys.all(now);
    this.standing = running.filter(({ traveller: { train }, idleMs }) => !train?.run && idleMs > 0);
    const timetabled = running.filter(({ traveller }) => traveller.duties.length > 0);
    const covered = new Set(timetabled.flatMap(({ traveller }) => traveller.duties.map(({ run }) => run)));
    for (const run of schedule.around(now)) {
      if (run.startMs > now.wallMs + CONFLICT_HORIZON_MS) break;
      const overdue = run.startMs < Math.max(now.wallMs - AWAITED_MS, traffic.plant.since);
      if (overdue || run.cancelled || covered.has(run) || book.entrances.isTaken(run)) continue;
      const journey = journeys.coming(run, Math.max(run.startMs, now.wallMs), now);
      for (const duty of journey?.traveller.duties ?? []) covered.add(duty.run);
      if (journey) timetabled.push(journey);
    }
    this.all = timetabled.map((journey) => this.courseOf(journey));
  }

  /** Undefined if the train cannot be brought to that track, with its other calls kept. */
  onTrack({ journey }: Course, duties: readonly Duty[], track: number): Course | undefined {
    const changed = journey.traveller.duties.map((duty) =>
      duties.includes(duty) ? { ...duty, call: { ...duty.call, track } } : duty,
    );
    const other = this.journeys.withDuties(journey, changed, this.now);
    const course = other && this.courseOf(other);
    const passage = course?.expected.find((each) =>
      each.duties.some((duty) => !journey.traveller.duties.includes(duty)),
    );
    const costOf = ({ legs, open }: Journey): number => (legs[open] ?? legs[0])?.move.total ?? 0;
    return other && passage?.spot.ref.id === track && costOf(other) < costOf(journey) + COSTS.tolerated
      ? course
      : undefined;
  }

  expectedAt({ run, index }: Duty): Outlook['calls'][number] {
    const outlook = this.outlooks.get(run) ?? this.traffic.forecast.of(run, this.now);
    this.outlooks.set(run, outlook);
    return outlook.calls[index];
  }

  private courseOf(journey: Journey): Course {
    journey.extendTo(this.now.wallMs + FOLLOWED_MS);
    const expected = passagesOf(journey, (duty) => this.expectedAt(duty), journey.legs[0]?.etaMs);
    const legMs = journey.legs.map((_, index) => expected.find(({ leg }) => leg >= index)?.inMs ?? Infinity);
    return { journey, expected, planned: passagesOf(journey, plannedTimes), legMs };
  }
}

/** The run that a train is on at a point of its course. */
export function runAt({ expected, journey }: Course, index: number): Run | undefined {
  const ahead = expected.slice(index).find(({ duties }) => duties.length > 0)?.duties[0];
  return (
    ahead ??
    expected.findLast(({ duties }) => duties.length > 0)?.duties.at(-1) ??
    journey.traveller.duties[0]
  )?.run;
}

/** The last call before a leg at which AUTO can still hold the train, and the leg that it would wait for. */
export function holdingPlace(
  { expected, journey }: Course,
  before: number,
): { duty: Duty; leg: number; leavesMs: number } | undefined {
  for (const { duties, leg: at, outMs } of expected.toReversed()) {
    const [duty, next] = [duties.at(-1), journey.legs[at + 1]];
    if (duty && !duty.forms && at < before && next && !next.committed && !next.place?.gate.automatic)
      return { duty, leg: at + 1, leavesMs: outMs };
  }
  return undefined;
}
