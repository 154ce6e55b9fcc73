import type { Instant, Train } from '@gwanje/contract';
import type { TrainBook } from '../trains/book';
import type { Rake } from '../trains/occupancy';
import type { Progress } from './progress';
import type { Schedule } from './schedule';

/** A train that has been on the track of its last call for this long has stopped there. */
const STOPPED_AFTER_MS = 40_000;

const minutesOf = (seconds: number | null): number => Math.max(0, Math.floor((seconds ?? 0) / 60));

/** What happens to timetabled trains as time passes: they grow late, and take their next number at the terminus. */
export class Timekeeper {
  constructor(
    private readonly book: TrainBook,
    private readonly schedule: Schedule,
    private readonly progress: Progress,
  ) {}

  tick(now: Instant): void {
    for (const rake of this.book.occupancy.rakes.values()) {
      const train = this.book.trainOf(rake);
      if (!train.run) continue;
      if (this.progress.isAtEnd(train)) this.turnRound(rake, train, now);
      const delayS = this.progress.overdueS(this.book.trainOf(rake), now) ?? null;
      if (minutesOf(delayS) > minutesOf(this.book.trainOf(rake).delayS))
        this.book.write(rake, 'delayed', { delayS }, now);
    }
  }

  private turnRound(rake: Rake, train: Train, now: Instant): void {
    const run = this.schedule.runOf(train);
    const next = run && this.schedule.after(run);
    if (run?.plan.reverses && train.run?.arrived) rake.turning = true;
    const stopped = !train.run?.arrived || now.monotonicMs >= rake.steppedMs + STOPPED_AFTER_MS;
    if (!next || next.cancelled || !stopped || rake.state !== 'present') return;
    this.book.entrances.mark(next);
    const standing = this.progress.startOf(next, rake.head.position, now, 'atItsStart');
    this.book.write(rake, 'turnedRound', { number: next.number, ...standing }, now);
    this.book.flagDuplicates(rake, now);
  }
}
