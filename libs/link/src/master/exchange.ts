import {
  crcVariantOf,
  DELTA_R_MS,
  DELTA_S_MS,
  MAX_SENDS,
  MAX_SEQ,
  wireTimeMs,
  type MessageType,
  type Request,
} from '@gwanje/protocol';
import type { FailureCause } from '../reports';
import type { Damage, Wire } from './wire';

/** After a bad reply, the line must be quiet this long: the rest of it, or the true reply, may be on its way. */
const QUIET_MS = 100;

const DATA_OR_ACK: readonly MessageType[] = ['ack', 'update', 'events', 'trains', 'ldtsStatus'];
/** 3.4.2 5. An LDTS may tell of its changeover at once (3.5.1 7). */
const REPLIES: Partial<Record<Request['type'], readonly MessageType[]>> = {
  initialPoll: ['initialReply'],
  baseScan: ['scan'],
  changeover: ['ack', 'ldtsStatus'],
};

export function replyFits(request: Request['type'], reply: MessageType): boolean {
  return (REPLIES[request] ?? DATA_OR_ACK).includes(reply);
}

export interface Errand {
  /** `probe`: is a failed line back? `check`: is the idle line still there? `work`: all else. */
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
  private trouble: FailureCause = { type: 'silent' };
  private otherCrc: FailureCause | undefined;

  constructor(
    readonly errand: Errand,
    readonly seq: number,
    private readonly bytes: Uint8Array,
    private readonly wire: Wire,
    readonly startedAtMs: number,
  ) {}

  get spent(): boolean {
    return this.sends >= (this.errand.purpose === 'probe' ? 1 : MAX_SENDS);
  }

  get cause(): FailureCause {
    return this.otherCrc ?? this.trouble;
  }

  /** When to stop waiting. A frame that began in time has its ΔR to end in. */
  get timeoutMs(): number {
    const { progress, wire } = this;
    if (progress.type !== 'awaiting') return Infinity;
    const { deltaSEndsMs, badReply } = progress;
    if (badReply)
      return Math.min(wire.heardAtMs + QUIET_MS + wireTimeMs(2, wire.baud), deltaSEndsMs + DELTA_R_MS);
    const { pendingSinceMs, deadline } = wire.receiver;
    return pendingSinceMs <= deltaSEndsMs ? Math.max(deltaSEndsMs, deadline) : deltaSEndsMs;
  }

  send(nowMs: number): void {
    if (this.sends++ > 0) this.wire.counters.retransmissions++;
    const deltaSEndsMs = nowMs + wireTimeMs(this.bytes.length, this.wire.baud) + DELTA_S_MS;
    this.progress = { type: 'awaiting', deltaSEndsMs, badReply: false };
    this.trouble = { type: 'silent' };
    this.wire.send(this.bytes);
  }

  /** Only damage that bears our sequence number is taken for the reply. Other noise leaves ΔS to run. */
  damaged({ fault, bytes }: Damage): void {
    const fitsCrc = fault === 'crc' ? crcVariantOf(bytes) : undefined;
    if (fitsCrc) this.otherCrc = { type: 'damaged', fitsCrc };
    this.wentWrong({ type: 'damaged' }, bytes.length > 3 && ((bytes[2] ?? 0) & MAX_SEQ) === this.seq);
  }

  wentWrong(trouble: FailureCause, wasTheReply: boolean): void {
    this.trouble = trouble;
    if (wasTheReply && this.progress.type === 'awaiting') this.progress.badReply = true;
  }

  refused(nowMs: number): void {
    this.trouble = { type: 'refused' };
    if (this.progress.type !== 'awaiting') return;
    this.naks++;
    this.progress = { type: 'toRepeat', sinceMs: nowMs, afterSilence: false };
  }

  timedOut(nowMs: number): void {
    const afterSilence = this.progress.type === 'awaiting' && !this.progress.badReply;
    if (afterSilence) this.wire.counters.timeouts++;
    this.progress = { type: 'toRepeat', sinceMs: nowMs, afterSilence };
  }
}
