import { CONFLICT_HORIZON_MS, type Instant } from '@gwanje/contract';
import type { ExpectedRun, TrainRun, Traffic } from '@gwanje/control';
import { COSTS, type PendingCall } from '../paths/goals';
import type { Journey } from '../paths/journey';
import type { JourneyPlanner } from '../paths/journey-planner';
import { type TrackPassage, passagesOf, plannedTimes } from '../paths/timing';

/** Longer than the horizon, since a conflict within it has effects beyond it. */
const PREDICTION_MS = CONFLICT_HORIZON_MS * 1.5;
/** A run that has not appeared this long after its time is not counted on. */
const NO_SHOW_AFTER_MS = 20 * 60_000;

/** The tracks that a train will use, and when, if nothing delays it. */
export interface PredictedPath {
  journey: Journey;
  expected: TrackPassage[];
  /** The same tracks, at the timetable's times. */
  planned: TrackPassage[];
  /** When it is expected to start on each leg. */
  legMs: number[];
}

/** Predicts the paths of the trains that run in the next half hour. */
export class PathPredictor {
  readonly all: PredictedPath[];
  /** Standing trains with no run, which are not expected to move. */
  readonly standing: Journey[];
  private readonly expectedRuns = new Map<TrainRun, ExpectedRun>();

  constructor(
    private readonly traffic: Traffic,
    private readonly journeys: JourneyPlanner,
    private readonly now: Instant,
  ) {
    const { schedule, registry } = traffic;
    const running = journeys.all(now);
    this.standing = running.filter(({ trainInfo: { train }, idleMs }) => !train?.run && idleMs > 0);
    const timetabled = running.filter(({ trainInfo }) => trainInfo.pendingCalls.length > 0);
    const covered = new Set(
      timetabled.flatMap(({ trainInfo }) => trainInfo.pendingCalls.map(({ run }) => run)),
    );
    for (const run of schedule.runsAround(now)) {
      if (run.startMs > now.wallMs + CONFLICT_HORIZON_MS) break;
      const overdue = run.startMs < Math.max(now.wallMs - NO_SHOW_AFTER_MS, traffic.railway.startedAt);
      if (overdue || run.cancelled || covered.has(run) || registry.entryOrder.hasStarted(run)) continue;
      const journey = journeys.forUpcomingRun(run, Math.max(run.startMs, now.wallMs), now);
      for (const pendingCall of journey?.trainInfo.pendingCalls ?? []) covered.add(pendingCall.run);
      if (journey) timetabled.push(journey);
    }
    this.all = timetabled.map((journey) => this.predict(journey));
  }

  /** The path if these calls were on another track. Undefined if the train cannot reach it and keep its other calls. */
  onTrack(
    { journey }: PredictedPath,
    pendingCalls: readonly PendingCall[],
    track: number,
  ): PredictedPath | undefined {
    const changed = journey.trainInfo.pendingCalls.map((pendingCall) =>
      pendingCalls.includes(pendingCall)
        ? { ...pendingCall, call: { ...pendingCall.call, track } }
        : pendingCall,
    );
    const other = this.journeys.withCalls(journey, changed, this.now);
    const path = other && this.predict(other);
    const passage = path?.expected.find((each) =>
      each.pendingCalls.some((pendingCall) => !journey.trainInfo.pendingCalls.includes(pendingCall)),
    );
    const costOf = ({ legs, firstUnsetLeg }: Journey): number =>
      (legs[firstUnsetLeg] ?? legs[0])?.move.total ?? 0;
    return other && passage?.trackRun.ref.id === track && costOf(other) < costOf(journey) + COSTS.tolerated
      ? path
      : undefined;
  }

  expectedAt({ run, index }: PendingCall): ExpectedRun['calls'][number] {
    const expectedRun = this.expectedRuns.get(run) ?? this.traffic.expectedTimes.of(run, this.now);
    this.expectedRuns.set(run, expectedRun);
    return expectedRun.calls[index];
  }

  private predict(journey: Journey): PredictedPath {
    journey.extendTo(this.now.wallMs + PREDICTION_MS);
    const expected = passagesOf(journey, (call) => this.expectedAt(call), journey.legs[0]?.etaMs);
    const legMs = journey.legs.map((_, index) => expected.find(({ leg }) => leg >= index)?.inMs ?? Infinity);
    return { journey, expected, planned: passagesOf(journey, plannedTimes), legMs };
  }
}

/** The run that a train is working at a point on its path. */
export function runAt({ expected, journey }: PredictedPath, index: number): TrainRun | undefined {
  const ahead = expected.slice(index).find(({ pendingCalls }) => pendingCalls.length > 0)?.pendingCalls[0];
  const last = expected.findLast(({ pendingCalls }) => pendingCalls.length > 0)?.pendingCalls.at(-1);
  return (ahead ?? last ?? journey.trainInfo.pendingCalls[0])?.run;
}

/** The last call before a leg at which AUTO can still hold the train, and the leg that it would wait for. */
export function lastHoldingCall(
  { expected, journey }: PredictedPath,
  before: number,
): { pendingCall: PendingCall; leg: number; leavesMs: number } | undefined {
  for (const { pendingCalls, leg: at, outMs } of expected.toReversed()) {
    const [pendingCall, next] = [pendingCalls.at(-1), journey.legs[at + 1]];
    const canHold = next && !next.committed && !next.point?.node.automatic;
    if (pendingCall && !pendingCall.forms && at < before && canHold)
      return { pendingCall, leg: at + 1, leavesMs: outMs };
  }
  return undefined;
}
