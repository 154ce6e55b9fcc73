import type { LineName } from '../driver';
import type { FailureCause, LineState } from '../reports';
import type { Outlet } from './outlet';

type Health = { type: 'untried' } | { type: 'up'; soundSinceMs: number } | { type: 'down' };

/** How long the main line must be faultless before it takes over again. It doubles with each relapse. */
const PROBATION_MS = { min: 5000, max: 160_000 };
const RELAPSE_WITHIN_MS = 60_000;

function precision(cause: FailureCause): number {
  if (cause.type === 'damaged') return cause.fitsCrc ? 3 : 1;
  return cause.type === 'silent' ? 0 : 2;
}

/** A failing line shows many symptoms in turn. Only one that tells more than the last is news. */
function isNews(cause: FailureCause, before: FailureCause | undefined): boolean {
  if (!before) return true;
  const standsApart = [cause, before].some(({ type }) =>
    ['lineClosed', 'eisLineFailed', 'passive'].includes(type),
  );
  return standsApart ? cause.type !== before.type : precision(cause) > precision(before);
}

/** Whether a station is known, how each line serves it, and which line should. Reports each change once. */
export class Standing {
  live = false;
  active: LineName = 'main';
  private readonly health = new Map<LineName, Health>();
  private readonly told = new Map<LineName, { state: LineState; cause?: FailureCause }>();
  private lostCause: FailureCause | undefined;
  private probationMs = PROBATION_MS.min;
  private swappedBackAtMs = -Infinity;

  constructor(
    private readonly code: string,
    lines: readonly LineName[],
    private readonly out: Outlet,
  ) {
    for (const line of lines) this.untried(line);
  }

  get idle(): LineName {
    return this.active === 'main' ? 'standby' : 'main';
  }

  untried(line: LineName): void {
    this.health.set(line, { type: 'untried' });
  }

  answered(line: LineName): void {
    if (this.health.get(line)?.type !== 'up')
      this.health.set(line, { type: 'up', soundSinceMs: this.out.now.monoMs });
  }

  /** A fault short of failure starts the line's probation again. */
  stumbled(line: LineName): void {
    const health = this.health.get(line);
    if (health?.type === 'up') health.soundSinceMs = this.out.now.monoMs;
  }

  /** Reports a line as in service. One answer is not enough for that: a line may fail at the next step each time. */
  proven(line: LineName): void {
    const state = line === this.active ? 'active' : 'standby';
    if (this.told.get(line)?.state === state) return;
    this.told.set(line, { state });
    this.out.report(this.code, { type: 'line', line, state });
  }

  failed(line: LineName, cause: FailureCause): void {
    if (line === 'main' && this.active === 'main' && this.health.get(line)?.type === 'up') {
      const relapse = this.out.now.monoMs - this.swappedBackAtMs < RELAPSE_WITHIN_MS;
      this.probationMs = relapse ? Math.min(this.probationMs * 2, PROBATION_MS.max) : PROBATION_MS.min;
    }
    this.health.set(line, { type: 'down' });
    if (!isNews(cause, this.told.get(line)?.cause)) return;
    this.told.set(line, { state: 'down', cause });
    this.out.report(this.code, { type: 'line', line, state: 'down', cause, frames: this.out.recentFrames() });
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
    if (this.health.get(this.idle)?.type === 'up') this.proven(this.idle);
    if (this.live) this.proven(this.active);
  }

  /** After a failure for which no swap could make up. First contact has failed only when every line has. */
  loseIfCutOff(): void {
    const { cause } = this.told.get(this.active) ?? {};
    if (!cause || this.health.get(this.active)?.type !== 'down') return;
    if (this.live || this.health.get(this.idle)?.type !== 'untried') this.lose(cause);
  }

  lose(cause: FailureCause): void {
    this.live = false;
    if (!isNews(cause, this.lostCause)) return;
    this.lostCause = cause;
    this.out.report(this.code, { type: 'lost', cause, frames: this.out.recentFrames() });
  }

  goLive(states: ArrayLike<number | null>): void {
    this.live = true;
    this.lostCause = undefined;
    this.out.report(this.code, { type: 'live', states: Array.from(states) });
  }
}
