import type { Instant, Train } from '@gwanje/contract';
import type { RailwayModel } from '../railway-model';
import type { TrainRegistry } from '../trains/train-registry';
import type { RunProgress } from './run-progress';
import type { TrainRun } from './run';
import type { Schedule } from './schedule';

/** A late train makes up time by stopping for only this long. */
const MIN_DWELL_MS = 30_000;
const MIN_TURN_ROUND_MS = 120_000;
/** A train that has not come this long after its time is no longer waited for. */
const NO_SHOW_AFTER_MS = 20 * 60_000;

export interface ExpectedCall {
  arriveMs: number;
  departMs: number;
  /** The delay of the departure or, at the last call, of the arrival. */
  delayMs: number;
}

export interface ExpectedRun {
  /** Undefined until the train has entered the territory. */
  train?: Train;
  /** One for each call. Undefined for a call that is past or has no time. */
  calls: (ExpectedCall | undefined)[];
}

/** Estimates each run's times at its remaining calls from its present delay. */
export class ExpectedTimes {
  private previousRuns = new Map<string, TrainRun>();
  private indexedRuns?: readonly TrainRun[];

  constructor(
    private readonly railway: RailwayModel,
    private readonly schedule: Schedule,
    private readonly registry: TrainRegistry,
    private readonly progress: RunProgress,
  ) {}

  trainOn(run: TrainRun): Train | undefined {
    return this.registry
      .withNumber(run.number)
      .map((footprint) => this.registry.trainOf(footprint))
      .find((train) => train.run?.date === run.date);
  }

  of(run: TrainRun, now: Instant): ExpectedRun {
    const train = this.trainOn(run);
    if (run.cancelled || (!train && this.registry.entryOrder.hasStarted(run))) return { train, calls: [] };
    let delayMs = train
      ? Math.max(0, train.delayS ?? 0, this.progress.overdueS(train, now) ?? 0) * 1000
      : this.lateStartMs(run, now);
    const calls = run.calls.map(({ stops, arriveMs, departMs, heldUntilMs = 0 }, index) => {
      const [plannedIn, plannedOut] = [arriveMs ?? departMs, departMs ?? arriveMs];
      if (index < (train?.run?.call ?? 0) || plannedIn === undefined || plannedOut === undefined)
        return undefined;
      const arrived = index === train?.run?.call && train.run.arrived;
      const arrival = arrived && arriveMs !== undefined ? Date.parse(train.since) : plannedIn + delayMs;
      const dwellMs = stops ? Math.min(MIN_DWELL_MS, plannedOut - plannedIn) : 0;
      const departure = Math.max(
        plannedOut,
        arrival + dwellMs,
        heldUntilMs,
        arrived ? plannedOut + (this.progress.overdueS(train, now) ?? 0) * 1000 : 0,
      );
      delayMs = departure - plannedOut;
      return { arriveMs: arrival, departMs: departure, delayMs };
    });
    return { train, calls };
  }

  private lateStartMs(run: TrainRun, now: Instant): number {
    const previous = this.previousRunOf(run, now);
    const before =
      previous &&
      this.trainOn(previous) &&
      this.of(previous, now).calls.findLast((call) => call !== undefined);
    if (previous && before) {
      const turnRoundMs = Math.min(MIN_TURN_ROUND_MS, run.startMs - previous.endMs);
      return Math.max(0, before.arriveMs + turnRoundMs - run.startMs);
    }
    const overdueMs = now.wallMs - run.startMs;
    return run.startMs >= this.railway.startedAt && overdueMs < NO_SHOW_AFTER_MS ? Math.max(0, overdueMs) : 0;
  }

  private previousRunOf(run: TrainRun, now: Instant): TrainRun | undefined {
    const runs = this.schedule.runsAround(now);
    if (runs !== this.indexedRuns) {
      this.indexedRuns = runs;
      this.previousRuns = new Map(runs.map((each) => [this.schedule.nextRun(each)?.id ?? '', each]));
    }
    return this.previousRuns.get(run.id);
  }
}
