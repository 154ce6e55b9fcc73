import type { LinkFailure } from '@gwanje/contract';
import { DELTA_R_MS, DELTA_S_MS, type Frame, MAX_SENDS, type PointValue, wireTimeMs } from '@gwanje/protocol';
import {
  type DamagedFrame,
  type MasterLine,
  TIMEOUTS_BEFORE_RESET,
  type ValidFrame,
} from '../../master/master-line';
import { nextPollTick } from '../../master/poll-schedule';
import { PointMapDriver } from '../point-map-driver';

/** After a fault the line must be quiet this long: the rest of a damaged block could pass for a handshake. */
const QUIET_MS = 100;
const MAX_CONTROL_AGE_MS = 5000;

/** How a frame answers the waiting step. A reply with values returns them in place of `accepted`. */
export type StepResult = 'accepted' | 'refused' | 'stray' | 'wrong' | PointValue[];

/** One step of a transaction: the bytes to send, if any, and the test of the answer, if one is expected. */
export interface HandshakeStep {
  send?: Uint8Array;
  expect?: (frame: Frame) => StepResult;
  /** The station may act on these bytes. */
  actsOnStation?: true;
}

interface Transaction {
  steps: readonly HandshakeStep[];
  controlId?: string;
  step: number;
  attempts: number;
  startedAtMs: number;
  sentAtMs: number;
  cells: PointValue[];
  /** Set from a fault until the transaction begins again. */
  failure?: LinkFailure;
  mayHaveActed: boolean;
}

/**
 * The master of the two older types, which reads the whole byte map each period. They have no sequence numbers, so a
 * station cannot recognise a repeat and a control is written only once. Even a NAK does not prove that the control was
 * ignored, as noise can cause one.
 */
export abstract class ScanDriver extends PointMapDriver {
  private transaction: Transaction | undefined;
  private reads: HandshakeStep[][] = [];
  private round: PointValue[] = [];
  private roundAtMs = -Infinity;
  private controlWentLast = false;
  private silentTimeouts = 0;

  /** The steps of each transaction needed to read the whole map. */
  protected abstract readSteps(): HandshakeStep[][];
  protected abstract controlSteps(cell: PointValue): HandshakeStep[];

  protected onOpened(): void {
    this.roundAtMs = -Infinity;
  }

  protected onClosed(line: MasterLine, failure: LinkFailure): void {
    const id = this.transaction?.controlId;
    if (id !== undefined) this.context.reportDelivery(id, 'unanswered');
    this.transaction = undefined;
    this.reads = [];
    this.round = [];
    this.fail(line, failure);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    const { transaction } = this;
    this.silentTimeouts = 0;
    if (transaction?.failure) return;
    if (item.kind === 'damaged') return void (transaction && (transaction.failure = { cause: 'badReplies' }));
    const result = transaction?.steps[transaction.step]?.expect?.(item.frame) ?? 'stray';
    if (!transaction || result === 'stray') return void line.counters.strayFrames++;
    if (result === 'wrong') {
      line.counters.wrongPayloads++;
      transaction.failure = { cause: 'wrongReplies' };
    } else if (result === 'refused') {
      line.counters.naks++;
      transaction.failure = { cause: 'rejected' };
    } else {
      if (result !== 'accepted') transaction.cells = result;
      this.proceed(line, transaction, transaction.step + 1);
    }
  }

  protected advance(): number {
    const [line] = this.lines;
    this.submissions.expire();
    if (line?.state !== 'open') return Infinity;
    if (this.transaction && this.nowMs >= this.waitEndsMs(line, this.transaction))
      this.retry(line, this.transaction);
    if (line.state !== 'open') return Infinity;
    if (!this.transaction) this.begin(line);
    const dueMs = this.transaction ? this.waitEndsMs(line, this.transaction) : this.roundAtMs;
    return Math.min(dueMs, this.submissions.deadline);
  }

  /** Controls and reads take turns, so that neither starves, and a late answer to one control never meets the next. */
  private begin(line: MasterLine): void {
    const { nowMs } = this;
    const control = this.controlWentLast ? undefined : this.nextControl();
    if (!control && this.reads.length === 0 && (nowMs >= this.roundAtMs || this.submissions.hasPending)) {
      this.reads = this.readSteps();
      this.roundAtMs = nextPollTick(nowMs, this.config);
    }
    const steps = control ? this.controlSteps(control.cell) : this.reads.shift();
    if (!steps) return;
    this.controlWentLast = control !== undefined;
    const block = steps.find(({ actsOnStation }) => actsOnStation)?.send;
    if (control && block) this.context.reportDelivery(control.id, 'sent', block);
    this.transaction = {
      steps,
      controlId: control?.id,
      step: 0,
      attempts: 1,
      startedAtMs: nowMs,
      sentAtMs: nowMs,
      cells: [],
      mayHaveActed: false,
    };
    this.proceed(line, this.transaction, 0);
  }

  private proceed(line: MasterLine, transaction: Transaction, from: number): void {
    for (transaction.step = from; transaction.step < transaction.steps.length; transaction.step++) {
      const { send, expect, actsOnStation } = transaction.steps[transaction.step] ?? {};
      // The process may have stalled between the handshake and the block.
      if (actsOnStation && this.isTooOld(transaction))
        return void (transaction.failure = { cause: 'noReply' });
      if (send) line.send(send);
      transaction.sentAtMs = this.nowMs + wireTimeMs(send?.length ?? 0, line.baud);
      transaction.mayHaveActed ||= actsOnStation === true;
      if (expect) return;
    }
    this.transaction = undefined;
    if (transaction.attempts === 1) line.recordRoundTrip(transaction.startedAtMs);
    if (transaction.controlId !== undefined)
      return this.context.reportDelivery(transaction.controlId, 'acknowledged');
    this.round.push(...transaction.cells);
    if (this.reads.length > 0) return;
    this.picture.apply(this.round.splice(0));
    this.picture.markLiveIfComplete();
  }

  private isTooOld({ controlId, startedAtMs }: Transaction): boolean {
    return controlId !== undefined && this.nowMs - startedAtMs >= MAX_CONTROL_AGE_MS;
  }

  private waitEndsMs(line: MasterLine, { sentAtMs, failure }: Transaction): number {
    const endsMs = sentAtMs + DELTA_S_MS;
    if (failure) return Math.min(line.receivedAtMs + QUIET_MS, endsMs + DELTA_R_MS);
    const { pendingSinceMs, deadline } = line.receiver;
    return pendingSinceMs <= endsMs ? Math.max(endsMs, deadline) : endsMs;
  }

  private retry(line: MasterLine, transaction: Transaction): void {
    const { failure, controlId, mayHaveActed, attempts } = transaction;
    if (!failure) line.counters.timeouts++;
    if (!failure && ++this.silentTimeouts >= TIMEOUTS_BEFORE_RESET) {
      this.silentTimeouts = 0;
      this.onClosed(line, { cause: 'noReply' });
      return line.reset();
    }
    if (attempts < MAX_SENDS && !mayHaveActed && !this.isTooOld(transaction)) {
      line.counters.retransmissions++;
      transaction.attempts++;
      transaction.failure = undefined;
      return this.proceed(line, transaction, 0);
    }
    line.counters.failures++;
    this.transaction = undefined;
    const refused = failure?.cause === 'rejected';
    if (controlId !== undefined) this.context.reportDelivery(controlId, refused ? 'rejected' : 'unanswered');
    // One lost answer to a control does not fail the line. The read that follows decides that.
    if (controlId === undefined || (attempts >= MAX_SENDS && !refused))
      this.onClosed(line, failure ?? { cause: 'noReply' });
  }
}
