import type { Instant, Train } from '@gwanje/contract';
import type { Plant } from '../plant';
import type { TrainBook } from '../trains/book';
import type { Progress } from './progress';
import type { Run } from './run';
import type { Schedule } from './schedule';

/** A late train stops no longer than it must, which is how it makes up time. */
const LEAST_DWELL_MS = 30_000;
const LEAST_TURN_ROUND_MS = 120_000;
/** A train that has not come this long after its time is no longer waited for. */
const AWAITED_MS = 20 * 60_000;

export interface Expected {
  arriveMs: number;
  departMs: number;
  /** Against the plan: of the departure, or the arrival where it ends. */
  delayMs: number;
}

export interface Outlook {
  /** Undefined until it has been seen. */
  train?: Train;
  /** By call. Undefined for those that are behind it or have no time. */
  calls: (Expected | undefined)[];
}

/** When each run is now expected at its calls. */
export class Forecast {
  private formers = new Map<string, Run>();
  private indexed?: readonly Run[];

  constructor(
    private readonly plant: Plant,
    private readonly schedule: Schedule,
    private readonly book: TrainBook,
    private readonly progress: Progress,
  ) {}

  trainOn(run: Run): Train | undefined {
    return this.book
      .withNumber(run.number)
      .map((rake) => this.book.trainOf(rake))
      .find((train) => train.run?.date === run.date);
  }

  of(run: Run, now: Instant): Outlook {
    const train = this.trainOn(run);
    if (run.cancelled || (!train && this.book.entrances.isTaken(run))) return { train, calls: [] };
    let delayMs = train
      ? Math.max(0, train.delayS ?? 0, this.progress.overdueS(train, now) ?? 0) * 1000
      : this.lateStartMs(run, now);
    const calls = run.calls.map(({ stops, arriveMs, departMs, heldUntilMs = 0 }, index) => {
      const [plannedIn, plannedOut] = [arriveMs ?? departMs, departMs ?? arriveMs];
      if (index < (train?.run?.call ?? 0) || plannedIn === undefined || plannedOut === undefined)
        return undefined;
      const arrived = index === train?.run?.call && train.run.arrived;
      const arrival = arrived && arriveMs !== undefined ? Date.parse(train.since) : plannedIn + delayMs;
      const leastMs = stops ? Math.min(LEAST_DWELL_MS, plannedOut - plannedIn) : 0;
      const departure = Math.max(
        plannedOut,
        arrival + leastMs,
        heldUntilMs,
        arrived ? plannedOut + (this.progress.overdueS(train, now) ?? 0) * 1000 : 0,
      );
      delayMs = departure - plannedOut;
      return { arriveMs: arrival, departMs: departure, delayMs };
    });
    return { train, calls };
  }

  private lateStartMs(run: Run, now: Instant): number {
    const former = this.formerOf(run, now);
    const before =
      former && this.trainOn(former) && this.of(former, now).calls.findLast((call) => call !== undefined);
    if (former && before) {
      return Math.max(
        0,
        before.arriveMs + Math.min(LEAST_TURN_ROUND_MS, run.startMs - former.endMs) - run.startMs,
      );
    }
    const overdueMs = now.wallMs - run.startMs;
    return run.startMs >= this.plant.since && overdueMs < AWAITED_MS ? Math.max(0, overdueMs) : 0;
  }

  private formerOf(run: Run, now: Instant): Run | undefined {
    const runs = this.schedule.around(now);
    if (runs !== this.indexed) {
      this.indexed = runs;
      this.formers = new Map(runs.map((each) => [this.schedule.after(each)?.id ?? '', each]));
    }
    return this.formers.get(run.id);
  }
}
