import { DELTA_S_MS, MAX_SENDS, PROFILE_TRAITS, type WireFormat } from '@gwanje/protocol';
import type { DriverContext } from './driver-context';
import { type DamagedFrame, type MasterLine, TIMEOUTS_BEFORE_RESET, type ValidFrame } from './master-line';
import type { StationChannel } from './station-channel';

/** After a time-out on a shared line, the silent station waits this long so that the others can be polled. */
const BACKOFF_MS = { beforeRepeat: 100, beforeProbe: 3000 };
/** Sharing a line stretches a station's four sends. This limits how long a silent station can still look live. */
const MAX_SHARED_SILENCE_MS = (MAX_SENDS + 2) * DELTA_S_MS;

/** Stop-and-wait on one line (3.4): decides which station's channel sends next, and routes replies to it. */
export class LineArbiter {
  private lastSender: StationChannel | undefined;
  private timedOutAtMs = -Infinity;
  private silentTimeouts = 0;
  private submissionWentLast = false;
  private turnsTaken = 0;
  private readonly lastTurn = new Map<StationChannel, number>();

  constructor(
    readonly line: MasterLine,
    readonly channels: readonly StationChannel[],
    private readonly format: WireFormat,
    private readonly context: DriverContext,
  ) {}

  handleFrame(item: ValidFrame | DamagedFrame): void {
    if (item.kind === 'damaged') return this.awaited?.exchange?.handleDamage(item);
    const channel = PROFILE_TRAITS[this.format.profile].hasStationNo
      ? this.channels.find(({ station }) => (station.stationNo ?? 1) === item.frame.stationNo)
      : this.channels[0];
    if (channel) channel.handleFrame(item);
    else this.line.counters.strayFrames++;
  }

  expire(): void {
    const nowMs = this.context.now.monotonicMs;
    const { awaited } = this;
    if (awaited?.exchange && awaited.exchange.timeoutMs <= nowMs) {
      const silent = this.line.receivedAtMs < awaited.sentAtMs;
      this.silentTimeouts = silent ? this.silentTimeouts + 1 : 0;
      if (nowMs - awaited.sentAtMs >= DELTA_S_MS) this.timedOutAtMs = nowMs;
      awaited.handleTimeout();
      if (this.silentTimeouts >= TIMEOUTS_BEFORE_RESET) this.reset();
    }
    if (this.line.receivedAtMs === nowMs) this.silentTimeouts = 0;
    for (const channel of this.channels) if (this.giveUpAtMs(channel) <= nowMs) channel.giveUp();
  }

  /** Lets the channels that are due send, and returns the next deadline. */
  dispatch(): number {
    let deadline = Infinity;
    while (this.line.state === 'open' && !this.awaited) {
      const { channel, dueMs } = this.nextDue();
      if (!channel || dueMs > this.context.now.monotonicMs) {
        deadline = dueMs;
        break;
      }
      this.lastSender = channel;
      this.lastTurn.set(channel, ++this.turnsTaken);
      channel.sendNext();
      this.submissionWentLast = channel.exchange?.linkRequest.submissionId !== undefined;
    }
    for (const channel of this.channels)
      deadline = Math.min(deadline, channel.exchange?.timeoutMs ?? Infinity, this.giveUpAtMs(channel));
    return deadline;
  }

  private get awaited(): StationChannel | undefined {
    return this.lastSender?.exchange?.awaiting ? this.lastSender : undefined;
  }

  private reset(): void {
    this.silentTimeouts = 0;
    this.line.reset();
    for (const channel of this.channels) channel.giveUp();
  }

  private giveUpAtMs({ exchange, answeredAtMs }: StationChannel): number {
    if (this.channels.length === 1 || !exchange || exchange.awaiting) return Infinity;
    return (exchange.seq === 0 ? exchange.startedAtMs : answeredAtMs) + MAX_SHARED_SILENCE_MS;
  }

  /** The channel that has been due for longest. A tie goes to the one that sent longest ago. */
  private nextDue(): { channel: StationChannel | undefined; dueMs: number } {
    let first: StationChannel | undefined;
    let firstDueMs = Infinity;
    for (const channel of this.channels) {
      const dueMs = this.dueMs(channel);
      const sooner =
        dueMs === firstDueMs && first
          ? (this.lastTurn.get(channel) ?? 0) < (this.lastTurn.get(first) ?? 0)
          : dueMs < firstDueMs;
      if (sooner) [first, firstDueMs] = [channel, dueMs];
    }
    return { channel: first, dueMs: firstDueMs };
  }

  private dueMs(channel: StationChannel): number {
    const { exchange, owner } = channel;
    const yields = (): boolean => this.channels.some((other) => other !== channel && !other.recovering);
    if (exchange && !exchange.awaiting) {
      const afterSilence = exchange.state === 'sendDueAfterSilence';
      const waits = afterSilence && exchange.linkRequest.submissionId === undefined && yields();
      return waits ? this.timedOutAtMs + BACKOFF_MS.beforeRepeat : exchange.dueSinceMs;
    }
    if (owner.hasSubmissionFor(channel)) return this.submissionWentLast ? channel.answeredAtMs : -Infinity;
    const dueMs = Math.max(owner.nextDueMs(channel), channel.answeredAtMs);
    return channel.recovering && yields()
      ? Math.max(dueMs, this.timedOutAtMs + BACKOFF_MS.beforeProbe)
      : dueMs;
  }
}
