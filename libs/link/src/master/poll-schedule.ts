import type { Instant } from '@gwanje/contract';
import {
  frameCapacity,
  type IdRange,
  MESSAGES,
  PROFILE_TRAITS,
  type MasterRequest,
  splitIntoRanges,
  type StationReply,
} from '@gwanje/protocol';
import type { LinkConfig, LinkStation } from '../driver';
import { localTime } from '../local-time';
import { DailyClock } from './daily-clock';
import { LinkStateMachine } from './link-states';

const DEFAULT_BASE_SCAN_MS = 60_000;
/** Limits draining, so that a station with endless changes cannot delay a base scan's result for ever. */
const MAX_DRAIN_MS = 2000;

/** The first poll tick after a time. */
export function nextPollTick(monotonicMs: number, { pollMs, phaseMs }: LinkConfig): number {
  return (Math.floor((monotonicMs - phaseMs) / pollMs) + 1) * pollMs + phaseMs;
}

/** Decides which request the master sends to a station next, and when: start-up, polls, base scans and the clock. */
export class PollSchedule {
  readonly ranges: IdRange[];
  private readonly conversation = new LinkStateMachine('conversation');
  private rangesInitialised = 0;
  private drainUntilMs = 0;
  private drainedOtherData = false;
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
    const { states } = frameCapacity(config, slowest);
    this.ranges = splitIntoRanges(station.elementIds.length > 0 ? station.elementIds : [0], states);
    if (PROFILE_TRAITS[config.profile].sendsAutomatically) this.dailyClock = new DailyClock(config.timeZone);
    this.restart('initialPoll');
  }

  get starting(): boolean {
    return this.opening || this.conversation.state === 'startingUp';
  }

  /** Whether the next request is the one that opens a conversation, with sequence 0. */
  get opening(): boolean {
    return this.conversation.state === 'opening';
  }

  /** When the next request is due; minus infinity for "at once". */
  get dueMs(): number {
    const atOnce = this.conversation.state !== 'polling' || this.scansLeft > 0 || this.clockDue;
    return atOnce ? -Infinity : this.pollAtMs;
  }

  restart(from: 'initialPoll' | 'baseScan'): void {
    const opening = from === 'initialPoll';
    // The draft has no initial poll. It opens with the request for its full state, which is a base scan here.
    const hasInitialPoll = opening && MESSAGES.initialPoll.profiles.includes(this.config.profile);
    this.rangesInitialised = hasInitialPoll ? 0 : this.ranges.length;
    this.conversation.fire(opening ? 'restartFromInitialPoll' : 'restartFromBaseScan');
    this.nextRange = 0;
    this.clockDue = this.dailyClock !== undefined;
    this.rescan();
  }

  /** Schedules a scan of every range. The ranges rotate, so all are read however often this is called. */
  rescan(): void {
    this.scansLeft = this.ranges.length;
  }

  clockRequest({ wallMs }: Instant): MasterRequest {
    return { type: 'clock', time: localTime(wallMs, this.config.timeZone) };
  }

  nextRequest(now: Instant): MasterRequest {
    if (this.starting) {
      const range = this.ranges[this.rangesInitialised];
      if (range) return { type: 'initialPoll', ...range, count: this.station.elementIds.length };
    }
    if (this.conversation.state !== 'draining') {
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

  /** `full` means an update of maximum size. Returns true when a base scan's result can be applied. */
  handleReply(
    request: MasterRequest,
    reply: StationReply | undefined,
    full: boolean,
    nowMs: number,
  ): boolean {
    const { conversation, starting } = this;
    if (full) this.pollAtMs = -Infinity;
    conversation.fire('answered');
    if (request.type === 'initialPoll' && starting) this.rangesInitialised++;
    if (request.type === 'baseScan') {
      const { baseScanMs = DEFAULT_BASE_SCAN_MS, phaseMs, pollMs } = this.config;
      // Stagger the first periodic scan, so that links that start together do not always scan together.
      this.scanAtMs = nowMs + baseScanMs * (starting ? 1 + phaseMs / pollMs : 1);
      if (!starting || this.scansLeft === 0) {
        conversation.fire('scanned');
        this.drainUntilMs = nowMs + MAX_DRAIN_MS;
        this.drainedOtherData = false;
      }
    }
    if (request.type !== 'poll' || conversation.state !== 'draining') return false;

    // Events or train numbers may have been sent ahead of queued changes, so poll once more after them.
    const otherData = reply?.type !== 'ack' && reply?.type !== 'update';
    const more = full || (otherData && !this.drainedOtherData);
    this.drainedOtherData = otherData;
    if (more && nowMs < this.drainUntilMs) return false;
    return conversation.fire('drained');
  }
}
