import { DELTA_S_MS, MAX_SENDS, type WireFormat, PROFILE_TRAITS } from '@gwanje/protocol';
import type { Channel } from './channel';
import type { Outlet } from './outlet';
import type { Damage, GoodFrame, Wire } from './wire';

/** After a time-out on a shared line, the stations that do answer have it to themselves for this long. */
const RESPITE_MS = { beforeRepeat: 100, beforeProbe: 3000 };
/** Taking turns stretches a station's four sends. It must not look live for much longer than it would alone. */
const MAX_SHARED_SILENCE_MS = (MAX_SENDS + 2) * DELTA_S_MS;
/** A whole message and three polls to recover. A terminal server can keep TCP open and pass nothing. */
const TIMEOUTS_BEFORE_RESET = MAX_SENDS + 3;

/** Stop-and-wait on one line (3.4): who speaks next, and whose reply is awaited. */
export class Turns {
  private speaker: Channel | undefined;
  private timedOutAtMs = -Infinity;
  private silentTimeouts = 0;
  private submissionWentLast = false;
  private turnsTaken = 0;
  private readonly lastTurn = new Map<Channel, number>();

  constructor(
    readonly wire: Wire,
    readonly channels: readonly Channel[],
    private readonly format: WireFormat,
    private readonly out: Outlet,
  ) {}

  hear(item: GoodFrame | Damage): void {
    if (item.kind === 'damaged') return this.awaited?.exchange?.damaged(item);
    const channel = PROFILE_TRAITS[this.format.profile].hasStationNo
      ? this.channels.find(({ station }) => (station.stationNo ?? 1) === item.frame.stationNo)
      : this.channels[0];
    if (channel) channel.hear(item);
    else this.wire.counters.strayFrames++;
  }

  expire(): void {
    const nowMs = this.out.now.monoMs;
    const { awaited } = this;
    if (awaited?.exchange && awaited.exchange.timeoutMs <= nowMs) {
      const silent = this.wire.heardAtMs < awaited.sentAtMs;
      this.silentTimeouts = silent ? this.silentTimeouts + 1 : 0;
      if (nowMs - awaited.sentAtMs >= DELTA_S_MS) this.timedOutAtMs = nowMs;
      awaited.timeOut();
      if (this.silentTimeouts >= TIMEOUTS_BEFORE_RESET) this.reset();
    }
    if (this.wire.heardAtMs === nowMs) this.silentTimeouts = 0;
    for (const channel of this.channels) if (this.patienceEndsMs(channel) <= nowMs) channel.giveUp();
  }

  /** Gives the line to whoever is due, and returns when to look again. */
  dispatch(): number {
    let deadline = Infinity;
    while (this.wire.state === 'open' && !this.awaited) {
      const { channel, dueMs } = this.nextInLine();
      if (!channel || dueMs > this.out.now.monoMs) {
        deadline = dueMs;
        break;
      }
      this.speaker = channel;
      this.lastTurn.set(channel, ++this.turnsTaken);
      channel.speak();
      this.submissionWentLast = channel.exchange?.errand.submissionId !== undefined;
    }
    for (const channel of this.channels)
      deadline = Math.min(deadline, channel.exchange?.timeoutMs ?? Infinity, this.patienceEndsMs(channel));
    return deadline;
  }

  private get awaited(): Channel | undefined {
    return this.speaker?.exchange?.progress.type === 'awaiting' ? this.speaker : undefined;
  }

  private reset(): void {
    this.silentTimeouts = 0;
    this.wire.reset();
    for (const channel of this.channels) channel.giveUp();
  }

  private patienceEndsMs({ exchange, answeredAtMs }: Channel): number {
    if (this.channels.length === 1 || exchange?.progress.type !== 'toRepeat') return Infinity;
    return (exchange.seq === 0 ? exchange.startedAtMs : answeredAtMs) + MAX_SHARED_SILENCE_MS;
  }

  /** Whoever has been due for longest. Among equals, whoever spoke longest ago. */
  private nextInLine(): { channel: Channel | undefined; dueMs: number } {
    let first: Channel | undefined;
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

  private dueMs(channel: Channel): number {
    const { exchange, owner } = channel;
    const yields = (): boolean => this.channels.some((other) => other !== channel && !other.recovering);
    if (exchange?.progress.type === 'toRepeat') {
      const { sinceMs, afterSilence } = exchange.progress;
      const waits = afterSilence && exchange.errand.submissionId === undefined && yields();
      return waits ? this.timedOutAtMs + RESPITE_MS.beforeRepeat : sinceMs;
    }
    if (owner.hasSubmissionFor(channel)) return this.submissionWentLast ? channel.answeredAtMs : -Infinity;
    const dueMs = Math.max(owner.dueOn(channel), channel.answeredAtMs);
    return channel.recovering && yields()
      ? Math.max(dueMs, this.timedOutAtMs + RESPITE_MS.beforeProbe)
      : dueMs;
  }
}
