import type { LinkFailure } from '@gwanje/contract';
import {
  crcVariantOf,
  DELTA_R_MS,
  DELTA_S_MS,
  MAX_SENDS,
  MAX_SEQ,
  type MasterRequest,
  wireTimeMs,
} from '@gwanje/protocol';
import { damageFailure } from './line-failover';
import { type LinkState, LinkStateMachine } from './link-states';
import type { DamagedFrame, MasterLine } from './master-line';

/** After a bad reply the line must be quiet this long, because the rest of it or the real reply may still arrive. */
const QUIET_MS = 100;

export interface LinkRequest {
  /** `probe` tests a failed line, `check` tests the idle line, and `work` is any request on the active line. */
  purpose: 'probe' | 'check' | 'work';
  request: MasterRequest;
  submissionId?: string;
}

/** One message, from its first send until it is answered or given up (3.4.2 2). */
export class Exchange {
  sends = 0;
  naks = 0;
  /** When the retransmission became due. */
  dueSinceMs = -Infinity;
  private readonly progress = new LinkStateMachine('exchange');
  private deltaSEndsMs = Infinity;
  private lastFailure: LinkFailure = { cause: 'noReply' };
  private crcMismatch: LinkFailure | undefined;

  constructor(
    readonly linkRequest: LinkRequest,
    readonly seq: number,
    private readonly bytes: Uint8Array,
    private readonly line: MasterLine,
    readonly startedAtMs: number,
  ) {}

  get state(): LinkState<'exchange'> {
    return this.progress.state;
  }

  get awaiting(): boolean {
    return this.state === 'awaitingReply' || this.state === 'awaitingQuiet';
  }

  get exhausted(): boolean {
    return this.sends >= (this.linkRequest.purpose === 'probe' ? 1 : MAX_SENDS);
  }

  get failure(): LinkFailure {
    return this.crcMismatch ?? this.lastFailure;
  }

  /** When to stop waiting for the reply. A frame that began within ΔS has ΔR to end. */
  get timeoutMs(): number {
    const { deltaSEndsMs, line } = this;
    if (!this.awaiting) return Infinity;
    if (this.state === 'awaitingQuiet')
      return Math.min(line.receivedAtMs + QUIET_MS + wireTimeMs(2, line.baud), deltaSEndsMs + DELTA_R_MS);
    const { pendingSinceMs, deadline } = line.receiver;
    return pendingSinceMs <= deltaSEndsMs ? Math.max(deltaSEndsMs, deadline) : deltaSEndsMs;
  }

  send(nowMs: number): void {
    if (this.sends++ > 0) this.line.counters.retransmissions++;
    this.deltaSEndsMs = nowMs + wireTimeMs(this.bytes.length, this.line.baud) + DELTA_S_MS;
    this.progress.fire('sent');
    this.lastFailure = { cause: 'noReply' };
    this.line.send(this.bytes);
  }

  /** Only a damaged frame with our sequence number counts as the reply. Other noise leaves ΔS running. */
  handleDamage({ fault, bytes }: DamagedFrame): void {
    const fitsCrc = fault === 'crc' ? crcVariantOf(bytes) : undefined;
    if (fitsCrc) this.crcMismatch = damageFailure(fitsCrc);
    this.recordFailure({ cause: 'badReplies' }, bytes.length > 3 && ((bytes[2] ?? 0) & MAX_SEQ) === this.seq);
  }

  recordFailure(lastFailure: LinkFailure, wasTheReply: boolean): void {
    this.lastFailure = lastFailure;
    if (wasTheReply) this.progress.fire('badReply');
  }

  handleNak(nowMs: number): void {
    this.lastFailure = { cause: 'rejected' };
    if (!this.progress.fire('nak')) return;
    this.naks++;
    this.dueSinceMs = nowMs;
  }

  handleTimeout(nowMs: number): void {
    if (this.state === 'awaitingReply') this.line.counters.timeouts++;
    this.progress.fire('timedOut');
    this.dueSinceMs = nowMs;
  }
}
