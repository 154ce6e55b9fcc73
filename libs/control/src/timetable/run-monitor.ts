import type { Instant, Train } from '@gwanje/contract';
import type { TrainRegistry } from '../trains/train-registry';
import type { TrainFootprint } from '../trains/occupancy';
import type { RunProgress } from './run-progress';
import type { Schedule } from './schedule';

/** A train that has been on the track of its last call for this long is assumed to have stopped. */
const STOPPED_AFTER_MS = 40_000;

const minutesOf = (seconds: number | null): number => Math.max(0, Math.floor((seconds ?? 0) / 60));

/** Updates timetabled trains as time passes: their delay grows, and they take their next number at a terminus. */
export class RunMonitor {
  constructor(
    private readonly registry: TrainRegistry,
    private readonly schedule: Schedule,
    private readonly progress: RunProgress,
  ) {}

  tick(now: Instant): void {
    for (const footprint of this.registry.occupancy.footprints.values()) {
      const train = this.registry.trainOf(footprint);
      if (!train.run) continue;
      if (this.progress.isAtEnd(train)) this.turnRound(footprint, train, now);
      const delayS = this.progress.overdueS(this.registry.trainOf(footprint), now) ?? null;
      if (minutesOf(delayS) > minutesOf(this.registry.trainOf(footprint).delayS))
        this.registry.write(footprint, 'delayed', { delayS }, now);
    }
  }

  private turnRound(footprint: TrainFootprint, train: Train, now: Instant): void {
    const run = this.schedule.runOf(train);
    const next = run && this.schedule.nextRun(run);
    if (run?.plan.reverses && train.run?.arrived) footprint.reversing = true;
    const stopped = !train.run?.arrived || now.monotonicMs >= footprint.steppedMs + STOPPED_AFTER_MS;
    if (!next || next.cancelled || !stopped || footprint.state !== 'present') return;
    this.registry.entryOrder.markStarted(next);
    const standing = this.progress.locateInRun(next, footprint.head.position, now, 'atItsStart');
    this.registry.write(footprint, 'turnedRound', { number: next.number, ...standing }, now);
    this.registry.flagDuplicates(footprint, now);
  }
}
