import type { LineName } from '../driver';
import type { FailureCause, LineState } from '../reports';
import type { DriverContext } from './driver-context';

type Health = { type: 'untried' } | { type: 'up'; soundSinceMs: number } | { type: 'down' };

/** How long the main line must be faultless before it takes over again. The time doubles if it soon fails again. */
const PROBATION_MS = { min: 5000, max: 160_000 };
const RELAPSE_WINDOW_MS = 60_000;

function specificity(cause: FailureCause): number {
  if (cause.type === 'damaged') return cause.fitsCrc ? 3 : 1;
  return cause.type === 'silent' ? 0 : 2;
}

/** A failing line shows several symptoms in turn. Only one that is more specific than the last is reported. */
function isWorthReporting(cause: FailureCause, before: FailureCause | undefined): boolean {
  if (!before) return true;
  const standsApart = [cause, before].some(({ type }) =>
    ['lineClosed', 'eisLineFailed', 'passive'].includes(type),
  );
  return standsApart ? cause.type !== before.type : specificity(cause) > specificity(before);
}

/** Tracks whether a station is live, the health of its lines, and which line is active. Reports each change once. */
export class LineFailover {
  live = false;
  active: LineName = 'main';
  private readonly health = new Map<LineName, Health>();
  private readonly reported = new Map<LineName, { state: LineState; cause?: FailureCause }>();
  private lostCause: FailureCause | undefined;
  private probationMs = PROBATION_MS.min;
  private swappedBackAtMs = -Infinity;

  constructor(
    private readonly station: string,
    lines: readonly { name: LineName }[],
    private readonly out: DriverContext,
  ) {
    for (const { name } of lines) this.markUntried(name);
  }

  get idle(): LineName {
    return this.active === 'main' ? 'standby' : 'main';
  }

  markUntried(line: LineName): void {
    this.health.set(line, { type: 'untried' });
  }

  markUp(line: LineName): void {
    if (this.health.get(line)?.type !== 'up')
      this.health.set(line, { type: 'up', soundSinceMs: this.out.now.monoMs });
  }

  /** Called for a fault that did not fail the line. */
  restartProbation(line: LineName): void {
    const health = this.health.get(line);
    if (health?.type === 'up') health.soundSinceMs = this.out.now.monoMs;
  }

  /** One answer does not prove a line, which may fail at the next step each time. So this is separate from `markUp`. */
  reportInService(line: LineName): void {
    const state = line === this.active ? 'active' : 'standby';
    if (this.reported.get(line)?.state === state) return;
    this.reported.set(line, { state });
    this.out.report(this.station, { type: 'line', line, state });
  }

  markDown(line: LineName, cause: FailureCause): void {
    if (line === 'main' && this.active === 'main' && this.health.get(line)?.type === 'up') {
      const relapse = this.out.now.monoMs - this.swappedBackAtMs < RELAPSE_WINDOW_MS;
      this.probationMs = relapse ? Math.min(this.probationMs * 2, PROBATION_MS.max) : PROBATION_MS.min;
    }
    this.health.set(line, { type: 'down' });
    if (!isWorthReporting(cause, this.reported.get(line)?.cause)) return;
    this.reported.set(line, { state: 'down', cause });
    this.out.report(this.station, {
      type: 'line',
      line,
      state: 'down',
      cause,
      frames: this.out.recentFrames(),
    });
  }

  /** Whether the idle line should take over. */
  get swapDue(): boolean {
    const idle = this.health.get(this.idle);
    if (idle?.type !== 'up') return false;
    if (this.health.get(this.active)?.type === 'down') return true;
    return this.idle === 'main' && this.out.now.monoMs - idle.soundSinceMs >= this.probationMs;
  }

  swap(): void {
    this.active = this.idle;
    if (this.active === 'main') this.swappedBackAtMs = this.out.now.monoMs;
    if (this.health.get(this.idle)?.type === 'up') this.reportInService(this.idle);
    if (this.live) this.reportInService(this.active);
  }

  /** Marks the station lost if its active line is down. At start-up, it waits until the other line has been tried. */
  loseIfCutOff(): void {
    const { cause } = this.reported.get(this.active) ?? {};
    if (!cause || this.health.get(this.active)?.type !== 'down') return;
    if (this.live || this.health.get(this.idle)?.type !== 'untried') this.markLost(cause);
  }

  markLost(cause: FailureCause): void {
    this.live = false;
    if (!isWorthReporting(cause, this.lostCause)) return;
    this.lostCause = cause;
    this.out.report(this.station, { type: 'lost', cause, frames: this.out.recentFrames() });
  }

  markLive(states: ArrayLike<number | null>): void {
    this.live = true;
    this.lostCause = undefined;
    this.out.report(this.station, { type: 'live', states: Array.from(states) });
  }
}
