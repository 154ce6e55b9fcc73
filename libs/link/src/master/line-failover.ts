import { type LinkFailure, type LineName, type LineState, toPicture } from '@gwanje/contract';
import type { CrcVariant } from '@gwanje/protocol';
import type { DriverContext } from './driver-context';
import { LinkStateMachine } from './link-states';

/** How long the main line must be faultless before it takes over again. The time doubles if it soon fails again. */
const PROBATION_MS = { min: 5000, max: 160_000 };
const RELAPSE_WINDOW_MS = 60_000;

/** The symptoms of a line that is open but does not work, ranked by how much they say about the fault. */
const SPECIFICITY: Partial<Record<LinkFailure['cause'], number>> = {
  silent: 0,
  noReply: 0,
  badReplies: 1,
  rejected: 2,
  wrongReplies: 2,
  wrongCrc: 3,
};

/** The failure that a damaged frame shows. `fitsCrc` is the other CRC variant in which it would be valid. */
export const damageFailure = (fitsCrc: CrcVariant | undefined): LinkFailure =>
  fitsCrc ? { cause: 'wrongCrc', detail: `crc: ${fitsCrc}` } : { cause: 'badReplies' };

/** A failing line shows several symptoms in turn. Only one that is more specific than the last is reported. */
function isWorthReporting(failure: LinkFailure, before: LinkFailure | undefined): boolean {
  if (!before) return true;
  const [rank, rankBefore] = [SPECIFICITY[failure.cause], SPECIFICITY[before.cause]];
  return rank === undefined || rankBefore === undefined ? failure.cause !== before.cause : rank > rankBefore;
}

/** Tracks whether a station is live, the health of its lines, and which line is active. Reports each change once. */
export class LineFailover {
  private readonly stationState = new LinkStateMachine('station');
  private readonly activeLine = new LinkStateMachine('activeLine');
  /** A standby line that is not configured is `down` for good. */
  private readonly health = {
    main: new LinkStateMachine('lineHealth'),
    standby: new LinkStateMachine('lineHealth'),
  };
  private mainFaultlessSinceMs = 0;
  private readonly reported = new Map<LineName, { state: LineState; failure?: LinkFailure }>();
  private lostFailure: LinkFailure | undefined;
  private probationMs = PROBATION_MS.min;
  private swappedBackAtMs = -Infinity;

  constructor(
    private readonly station: string,
    lines: readonly { name: LineName }[],
    private readonly context: DriverContext,
  ) {
    if (lines.length < 2) this.health.standby.fire('failed');
  }

  get live(): boolean {
    return this.stationState.state === 'live';
  }

  get active(): LineName {
    return this.activeLine.state;
  }

  get idle(): LineName {
    return this.active === 'main' ? 'standby' : 'main';
  }

  markUntried(line: LineName): void {
    this.health[line].fire('reopened');
  }

  markUp(line: LineName): void {
    if (this.health[line].fire('answered')) this.restartProbation(line);
  }

  /** Called for a fault that did not fail the line. */
  restartProbation(line: LineName): void {
    if (line === 'main') this.mainFaultlessSinceMs = this.context.now.monotonicMs;
  }

  /** One answer does not prove a line, which may fail at the next step each time. So this is separate from `markUp`. */
  reportInService(line: LineName): void {
    const state = line === this.active ? 'active' : 'standby';
    if (this.reported.get(line)?.state === state) return;
    this.reported.set(line, { state });
    this.context.report({ type: 'line', station: this.station, line, state });
  }

  markDown(line: LineName, failure: LinkFailure): void {
    if (line === 'main' && this.active === 'main' && this.health[line].state === 'up') {
      const relapse = this.context.now.monotonicMs - this.swappedBackAtMs < RELAPSE_WINDOW_MS;
      this.probationMs = relapse ? Math.min(this.probationMs * 2, PROBATION_MS.max) : PROBATION_MS.min;
    }
    this.health[line].fire('failed');
    if (!isWorthReporting(failure, this.reported.get(line)?.failure)) return;
    this.reported.set(line, { state: 'down', failure });
    const frames = this.context.recentFrames();
    this.context.report({ type: 'line', station: this.station, line, state: 'down', ...failure, frames });
  }

  /** Whether the idle line should take over. */
  get swapDue(): boolean {
    if (this.health[this.idle].state !== 'up') return false;
    if (this.health[this.active].state === 'down') return true;
    return (
      this.idle === 'main' && this.context.now.monotonicMs - this.mainFaultlessSinceMs >= this.probationMs
    );
  }

  swap(): void {
    this.activeLine.fire('swapped');
    if (this.active === 'main') this.swappedBackAtMs = this.context.now.monotonicMs;
    if (this.health[this.idle].state === 'up') this.reportInService(this.idle);
    if (this.live) this.reportInService(this.active);
  }

  /** Marks the station lost if its active line is down. At start-up, it waits until the other line has been tried. */
  loseIfCutOff(): void {
    const { failure } = this.reported.get(this.active) ?? {};
    if (!failure || this.health[this.active].state !== 'down') return;
    if (this.live || this.health[this.idle].state !== 'untried') this.markLost(failure);
  }

  markLost(failure: LinkFailure): void {
    this.stationState.fire('lost');
    if (!isWorthReporting(failure, this.lostFailure)) return;
    this.lostFailure = failure;
    const frames = this.context.recentFrames();
    this.context.report({ type: 'lost', station: this.station, ...failure, frames });
  }

  markLive(states: Iterable<readonly [id: number, raw: number]>): void {
    this.stationState.fire('pictureComplete');
    this.lostFailure = undefined;
    this.context.report({ type: 'live', station: this.station, picture: toPicture(states) });
  }
}
