import type { Instant } from '@gwanje/contract';
import {
  frameCapacity,
  type IdRange,
  MESSAGES,
  PROFILE_TRAITS,
  type Request,
  splitIntoRanges,
  type StationReply,
} from '@gwanje/protocol';
import type { LinkConfig, LinkStation } from '../driver';
import { localTime } from '../local-time';
import { DailyClock } from './daily-clock';

const DEFAULT_BASE_SCAN_MS = 60_000;
/** Limits draining, so that a station with endless changes cannot delay a base scan's result for ever. */
const MAX_DRAIN_MS = 2000;

/** The first poll tick after a time. */
export function nextPollTick(monotonicMs: number, { pollMs, phaseMs }: LinkConfig): number {
  return (Math.floor((monotonicMs - phaseMs) / pollMs) + 1) * pollMs + phaseMs;
}

type Phase =
  /** The start-up of 3.4.2 5, in strict order: initial polls, base scans, the clock. */
  | { type: 'starting'; initialised: number; opening: boolean }
  /** After a base scan: polls at once until the station has nothing more queued. */
  | { type: 'draining'; untilMs: number; otherData: boolean }
  | { type: 'polling' };

/** Decides which request the master sends to a station next, and when: start-up, polls, base scans and the clock. */
export class PollSchedule {
  readonly ranges: IdRange[];
  private phase: Phase = { type: 'polling' };
  private scansLeft = 0;
  private nextRange = 0;
  private clockDue = false;
  private pollAtMs = -Infinity;
  private scanAtMs = Infinity;
  private readonly dailyClock: DailyClock | undefined;

  constructor(
    private readonly config: LinkConfig,
    private readonly station: LinkStation,
  ) {
    const slowest = Math.min(config.lines.main.baud ?? Infinity, config.lines.standby?.baud ?? Infinity);
    const { states } = frameCapacity(config, Number.isFinite(slowest) ? slowest : undefined);
    this.ranges = splitIntoRanges(station.elementIds.length > 0 ? station.elementIds : [0], states);
    if (PROFILE_TRAITS[config.profile].sendsUnasked) this.dailyClock = new DailyClock(config.timeZone);
    this.restart('initialPoll');
  }

  get starting(): boolean {
    return this.phase.type === 'starting';
  }

  /** Whether the next request is the one that opens a conversation, with sequence 0. */
  get opening(): boolean {
    return this.phase.type === 'starting' && this.phase.opening;
  }

  /** When the next request is due; minus infinity for "at once". */
  get dueMs(): number {
    return this.phase.type !== 'polling' || this.scansLeft > 0 || this.clockDue ? -Infinity : this.pollAtMs;
  }

  restart(from: 'initialPoll' | 'baseScan'): void {
    const opening = from === 'initialPoll';
    // The draft has no initial poll. It opens with the request for its full state, which is a base scan here.
    const introduces = opening && MESSAGES.initialPoll.profiles.includes(this.config.profile);
    this.phase = { type: 'starting', initialised: introduces ? 0 : this.ranges.length, opening };
    this.nextRange = 0;
    this.clockDue = this.dailyClock !== undefined;
    this.rescan();
  }

  /** Schedules a scan of every range. The ranges rotate, so all are read however often this is called. */
  rescan(): void {
    this.scansLeft = this.ranges.length;
  }

  clockRequest({ wallMs }: Instant): Request {
    return { type: 'clock', time: localTime(wallMs, this.config.timeZone) };
  }

  nextRequest(now: Instant): Request {
    const { phase } = this;
    if (phase.type === 'starting') {
      const range = this.ranges[phase.initialised];
      if (range) return { type: 'initialPoll', ...range, count: this.station.elementIds.length };
    }
    if (phase.type !== 'draining') {
      const range = this.ranges[this.nextRange];
      if (range && this.scansLeft > 0) {
        this.scansLeft--;
        this.nextRange = (this.nextRange + 1) % this.ranges.length;
        return { type: 'baseScan', ...range };
      }
    }
    if (this.clockDue) {
      this.clockDue = false;
      return this.clockRequest(now);
    }
    this.pollAtMs = nextPollTick(now.monotonicMs, this.config);
    if (this.dailyClock?.isDue(now.wallMs)) this.clockDue = true;
    if (now.monotonicMs >= this.scanAtMs) {
      this.scanAtMs = Infinity;
      this.rescan();
    }
    return { type: 'poll' };
  }

  /**
   * `full` means that the reply was an update of maximum size. Returns true when a base scan's result can be applied.
   */
  handleReply(request: Request, reply: StationReply | undefined, full: boolean, nowMs: number): boolean {
    const { phase } = this;
    if (full) this.pollAtMs = -Infinity;
    if (phase.type === 'starting') phase.opening = false;
    if (request.type === 'initialPoll' && phase.type === 'starting') phase.initialised++;
    if (request.type === 'baseScan') {
      const { baseScanMs = DEFAULT_BASE_SCAN_MS, phaseMs, pollMs } = this.config;
      // Stagger the first periodic scan, so that links that start together do not always scan together.
      this.scanAtMs = nowMs + baseScanMs * (phase.type === 'starting' ? 1 + phaseMs / pollMs : 1);
      if (phase.type !== 'starting' || this.scansLeft === 0)
        this.phase = { type: 'draining', untilMs: nowMs + MAX_DRAIN_MS, otherData: false };
    }
    if (request.type !== 'poll' || phase.type !== 'draining') return false;

    // Events or train numbers may have been sent ahead of queued changes, so poll once more after them.
    const otherData = reply?.type !== 'ack' && reply?.type !== 'update';
    const more = full || (otherData && !phase.otherData);
    phase.otherData = otherData;
    if (more && nowMs < phase.untilMs) return false;
    this.phase = { type: 'polling' };
    return true;
  }
}
