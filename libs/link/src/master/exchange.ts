import type { Failure } from '@gwanje/contract';
import {
  crcVariantOf,
  DELTA_R_MS,
  DELTA_S_MS,
  MAX_SENDS,
  MAX_SEQ,
  type Request,
  wireTimeMs,
} from '@gwanje/protocol';
import { damageFailure } from './line-failover';
import type { DamagedFrame, MasterLine } from './master-line';

/** After a bad reply the line must be quiet this long, because the rest of it or the real reply may still arrive. */
const QUIET_MS = 100;

export interface LinkRequest {
  /** `probe` tests a failed line, `check` tests the idle line, and `work` is any request on the active line. */
  purpose: 'probe' | 'check' | 'work';
  request: Request;
  submissionId?: string;
}

type Progress =
  | { type: 'awaiting'; deltaSEndsMs: number; badReply: boolean }
  | { type: 'toRepeat'; sinceMs: number; afterSilence: boolean };

/** One message, from its first send until it is answered or given up (3.4.2 2). */
export class Exchange {
  progress: Progress = { type: 'toRepeat', sinceMs: -Infinity, afterSilence: false };
  sends = 0;
  naks = 0;
  private lastFailure: Failure = { cause: 'noReply' };
  private crcMismatch: Failure | undefined;

  constructor(
    readonly linkRequest: LinkRequest,
    readonly seq: number,
    private readonly bytes: Uint8Array,
    private readonly line: MasterLine,
    readonly startedAtMs: number,
  ) {}

  get exhausted(): boolean {
    return this.sends >= (this.linkRequest.purpose === 'probe' ? 1 : MAX_SENDS);
  }

  get failure(): Failure {
    return this.crcMismatch ?? this.lastFailure;
  }

  /** When to stop waiting for the reply. A frame that began within ΔS has ΔR to end. */
  get timeoutMs(): number {
    const { progress, line } = this;
    if (progress.type !== 'awaiting') return Infinity;
    const { deltaSEndsMs, badReply } = progress;
    if (badReply)
      return Math.min(line.receivedAtMs + QUIET_MS + wireTimeMs(2, line.baud), deltaSEndsMs + DELTA_R_MS);
    const { pendingSinceMs, deadline } = line.receiver;
    return pendingSinceMs <= deltaSEndsMs ? Math.max(deltaSEndsMs, deadline) : deltaSEndsMs;
  }

  send(nowMs: number): void {
    if (this.sends++ > 0) this.line.counters.retransmissions++;
    const deltaSEndsMs = nowMs + wireTimeMs(this.bytes.length, this.line.baud) + DELTA_S_MS;
    this.progress = { type: 'awaiting', deltaSEndsMs, badReply: false };
    this.lastFailure = { cause: 'noReply' };
    this.line.send(this.bytes);
  }

  /** Only a damaged frame with our sequence number counts as the reply. Other noise leaves ΔS running. */
  handleDamage({ fault, bytes }: DamagedFrame): void {
    const fitsCrc = fault === 'crc' ? crcVariantOf(bytes) : undefined;
    if (fitsCrc) this.crcMismatch = damageFailure(fitsCrc);
    this.recordFailure({ cause: 'badReplies' }, bytes.length > 3 && ((bytes[2] ?? 0) & MAX_SEQ) === this.seq);
  }

  recordFailure(lastFailure: Failure, wasTheReply: boolean): void {
    this.lastFailure = lastFailure;
    if (wasTheReply && this.progress.type === 'awaiting') this.progress.badReply = true;
  }

  handleNak(nowMs: number): void {
    this.lastFailure = { cause: 'rejected' };
    if (this.progress.type !== 'awaiting') return;
    this.naks++;
    this.progress = { type: 'toRepeat', sinceMs: nowMs, afterSilence: false };
  }

  handleTimeout(nowMs: number): void {
    const afterSilence = this.progress.type === 'awaiting' && !this.progress.badReply;
    if (afterSilence) this.line.counters.timeouts++;
    this.progress = { type: 'toRepeat', sinceMs: nowMs, afterSilence };
  }
}
