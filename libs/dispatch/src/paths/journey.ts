import type { Instant, Train } from '@gwanje/contract';
import type { PendingCall } from './goals';
import type { SectionMove, DecisionPoint } from './moves';
import type { Pathfinder } from './pathfinder';
import type { TrackRun } from './signal-section';

/** Allows for the block, the switches and the polls, so that the signal clears as the train is due to leave. */
export const BEFORE_DEPARTURE_MS = 15_000;
const SHORT_STOP_MS = 120_000;
/** The time for braking, the shortest dwell and starting again. */
const STOP_DURATION_MS = 55_000;
/** A train that waits in a siding for a later run leaves it this long before that run's first call. */
const OUT_OF_SIDING_MS = 600_000;
/** A train that takes this much longer over a track than full speed needs is assumed to be standing. */
const SLOW_RUNNING_MS = 45_000;
const MAX_LEGS = 60;

export interface JourneyLeg {
  move: SectionMove;
  /** The signal at the leg's start. The first leg, which the train is on, has none. */
  point?: DecisionPoint;
  /** The train will take this leg without any further command. */
  committed: boolean;
  /** The earliest that the train can pass the leg's signal. */
  etaMs: number;
  /** The leg's route must not be set earlier than this, because of the stop before it. */
  notBefore?: { ms: number; pendingCall?: PendingCall };
}

export interface TrainInfo {
  /** Absent for a run that has not entered the territory yet. */
  train?: Train;
  pendingCalls: readonly PendingCall[];
  lengthM: number;
  speedMps: number;
  /** From tail to head. */
  occupiedTracks: readonly TrackRun[];
  /** When the train entered the first track of its journey, in wall time. */
  sinceMs: number;
}

/** One train's path from where it is, leg by leg, with the earliest time for each leg. */
export class Journey {
  readonly legs: JourneyLeg[] = [];
  /** The index of the first leg that another train stands in. */
  obstructedLeg = Infinity;
  obstructedBy?: Train;
  /** How long the train has stood without a planned reason. Negative while it may be moving or making a call. */
  idleMs = 0;
  private endMs: number;
  private notBefore: JourneyLeg['notBefore'];

  constructor(
    private readonly pathfinder: Pathfinder,
    readonly trainInfo: TrainInfo,
    first: SectionMove,
    private readonly now: Instant,
  ) {
    const { pendingCalls, train, sinceMs } = trainInfo;
    const [pendingCall] = pendingCalls;
    const firstMs = first.trackRuns[0] ? this.runningMs(first.trackRuns[0]) : 0;
    this.idleMs = now.wallMs - sinceMs - firstMs - SLOW_RUNNING_MS;
    this.endMs = Math.max(sinceMs, now.wallMs - firstMs);
    if (pendingCall?.index === 0 && !pendingCall.run.plan.enters && !train?.run?.arrived)
      this.holdUntil(pendingCall.run.startMs - OUT_OF_SIDING_MS, pendingCall);
    this.add(first, undefined, true);
  }

  /** The signal beyond the last leg. */
  get nextPoint(): DecisionPoint | undefined {
    const last = this.legs.at(-1);
    return last && this.legs.length < MAX_LEGS ? this.pathfinder.pointAfter(last.move) : undefined;
  }

  /** The index of the first leg whose route is still to be set. */
  get firstUnsetLeg(): number {
    const index = this.legs.findIndex(({ committed }) => !committed);
    return index < 0 ? this.legs.length : index;
  }

  callOf({ goal }: SectionMove['visits'][number]): PendingCall | undefined {
    const { pendingCalls } = this.trainInfo;
    return goal.callsLeft === goal.rest?.callsLeft
      ? undefined
      : pendingCalls[pendingCalls.length - goal.callsLeft];
  }

  add(move: SectionMove, point: DecisionPoint | undefined, committed: boolean): void {
    const { endMs: etaMs, notBefore } = this;
    const first = this.legs.push({ move, point, committed, etaMs, notBefore }) === 1;
    let visits = 0;
    for (const [index, trackRun] of move.trackRuns.entries()) {
      this.endMs += this.runningMs(trackRun);
      // A train that has reversed is still on the track that it entered.
      const here = first && trackRun.key === move.trackRuns[0]?.key;
      for (let visit = move.visits[visits]; visit?.trackIndex === index; visit = move.visits[++visits]) {
        const pendingCall = this.callOf(visit);
        if (pendingCall) this.addCall(pendingCall, here);
      }
    }
    const { turn } = move;
    if (turn && !(first && (turn.shunt ? this.idleMs > 0 : turn.trackIndex === 0)))
      this.holdUntil(Infinity, undefined);
  }

  /** Adds legs along the best path, until the journey reaches a time. */
  extendTo(wallMs: number): this {
    for (let point = this.nextPoint; point?.moves[0] && this.endMs < wallMs; point = this.nextPoint)
      this.add(point.moves[0], point, false);
    return this;
  }

  private runningMs({ lengthM, speedMps }: TrackRun): number {
    return (1000 * lengthM) / Math.min(speedMps, this.trainInfo.speedMps);
  }

  private addCall(pendingCall: PendingCall, here: boolean): void {
    const { stops, arriveMs, departMs, heldUntilMs = -Infinity } = pendingCall.call;
    const arrivalMs = here ? Math.min(this.endMs, this.trainInfo.sinceMs) : this.endMs;
    const leavesMs = Math.max(stops ? (departMs ?? 0) : 0, heldUntilMs);
    this.holdUntil(heldUntilMs - BEFORE_DEPARTURE_MS, pendingCall);
    this.endMs = Math.max(this.endMs, leavesMs, stops ? arrivalMs + STOP_DURATION_MS : 0);
    const readyMs = Math.max(leavesMs, arrivalMs + STOP_DURATION_MS);
    if (here) this.idleMs = Math.min(this.idleMs, this.now.wallMs - readyMs - SLOW_RUNNING_MS);
    if (!stops) return;
    // Until the train has its next number, it counts as ending here.
    if (pendingCall.forms) return this.holdUntil(Infinity, pendingCall);
    if (departMs === undefined) return;
    const short = arriveMs === undefined ? pendingCall.index > 0 : departMs - arriveMs <= SHORT_STOP_MS;
    const early = arrivalMs < (arriveMs ?? departMs) - SHORT_STOP_MS;
    if (!short || early) this.holdUntil(departMs - BEFORE_DEPARTURE_MS, pendingCall);
  }

  private holdUntil(ms: number, pendingCall: PendingCall | undefined): void {
    if (ms > (this.notBefore?.ms ?? -Infinity)) this.notBefore = { ms, pendingCall };
  }
}
