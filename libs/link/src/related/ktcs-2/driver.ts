import type { Delivery, LinkFailure } from '@gwanje/contract';
import { Ktcs2Codec, type Ktcs2Message, toHex } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { DamagedFrame, MasterLine, ValidFrame } from '../../master/master-line';
import { follows, PointMapDriver, seqAfter } from '../point-map-driver';

const MAX_MISSED_TESTS = 3.5;
const ANSWER_TIMEOUT_MS = 2000;

interface Ktcs2Connection {
  line: MasterLine;
  /** The states of the round in progress, in the point map's order. */
  round: number[];
  /** When the round in progress must be complete. */
  roundByMs: number;
  silenceByMs: number;
  last?: { seq: number; hex: string };
  discardedBytes: number;
  test: { seq: number; atMs: number };
  control?: { id: string; seq: number; byMs: number };
}

/**
 * kTCS Type II. The interlocking sends all its states when it connects, and then changes. That is the only published
 * way to get them, so whenever anything may have been missed we hang up, and it calls again.
 */
export class Ktcs2Driver extends PointMapDriver {
  private readonly codec = new Ktcs2Codec(this.config);
  private readonly silenceTimeoutMs = MAX_MISSED_TESTS * Math.max(this.config.pollMs, 1000);
  private connection: Ktcs2Connection | undefined;
  private seq = 0;

  protected onOpened(line: MasterLine): void {
    const byMs = this.nowMs + this.silenceTimeoutMs;
    const { discardedBytes } = line.counters;
    const test = { seq: -1, atMs: this.nowMs };
    this.connection = { line, round: [], roundByMs: byMs, silenceByMs: byMs, discardedBytes, test };
  }

  protected onClosed(line: MasterLine, failure: LinkFailure): void {
    this.endControl('unanswered');
    this.connection = undefined;
    this.fail(line, failure);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    const { connection } = this;
    if (!connection) return;
    if (item.kind === 'damaged') return this.hangUp(connection, this.failureOf(item));
    const { frame, bytes } = item;
    const message = this.codec.decode(frame);
    connection.silenceByMs = this.nowMs + this.silenceTimeoutMs;
    if (!('type' in message)) {
      this.reportWrongPayload(line, 'wrongPayload', message.text, bytes);
      // An unknown message can be ignored, but one of the wrong length held states that are now lost.
      if (message.code === 'wrongLength') this.hangUp(connection, { cause: 'wrongReplies' });
      else
        connection.last &&= follows(frame.seq, connection.last.seq)
          ? { seq: frame.seq, hex: '' }
          : connection.last;
    } else if (message.type === 'ack' || message.type === 'nak') {
      this.handleAnswer(connection, frame.seq, message.type);
    } else if (message.type === 'all' || message.type === 'changes') {
      this.handleStates(connection, message, item);
    } else {
      line.counters.strayFrames++;
    }
  }

  protected advance(): number {
    const { connection, nowMs } = this;
    this.submissions.expire();
    if (!connection) return Infinity;
    const { line } = connection;
    if (line.counters.discardedBytes > connection.discardedBytes)
      this.hangUp(connection, { cause: 'badReplies' });
    else if (nowMs >= Math.min(connection.silenceByMs, connection.roundByMs)) {
      line.counters.timeouts++;
      const answers = connection.round.length > 0 || nowMs < connection.silenceByMs;
      this.hangUp(connection, { cause: answers ? 'wrongReplies' : 'silent' });
    }
    if (!this.connection) return Infinity;

    if (connection.control && nowMs >= connection.control.byMs) {
      line.counters.timeouts++;
      this.endControl('unanswered');
    }
    const next = connection.control ? undefined : this.nextControl();
    if (next) {
      // TCP has retransmission of its own, so a control is written once.
      this.context.reportDelivery(next.id, 'sent', this.send(line, { type: 'control', cells: [next.cell] }));
      connection.control = { id: next.id, seq: this.seq, byMs: nowMs + ANSWER_TIMEOUT_MS };
    }
    if (nowMs >= connection.test.atMs + this.config.pollMs) {
      this.send(line, { type: 'linkTest' });
      connection.test = { seq: this.seq, atMs: nowMs };
    }
    const awaited = [connection.silenceByMs, connection.roundByMs, connection.control?.byMs ?? Infinity];
    return Math.min(...awaited, connection.test.atMs + this.config.pollMs, this.submissions.deadline);
  }

  private send(line: MasterLine, message: Ktcs2Message): Uint8Array {
    const bytes = this.codec.encode(message, (this.seq = seqAfter(this.seq)));
    line.send(bytes);
    return bytes;
  }

  private handleAnswer({ line, control, test }: Ktcs2Connection, seq: number, type: 'ack' | 'nak'): void {
    if (type === 'nak') line.counters.naks++;
    if (seq === control?.seq) this.endControl(type === 'ack' ? 'acknowledged' : 'rejected');
    else if (seq === test.seq) line.recordRoundTrip(test.atMs);
    else line.counters.strayFrames++;
  }

  private handleStates(
    connection: Ktcs2Connection,
    message: Ktcs2Message,
    { frame: { seq }, bytes }: ValidFrame,
  ): void {
    const { line, last, round } = connection;
    connection.last = { seq, hex: toHex(bytes) };
    if (last?.hex === connection.last.hex) return void line.counters.strayFrames++;
    if (last && !follows(seq, last.seq)) {
      const text = translate('anomaly.missedFrame', { last: last.seq, seq });
      this.reportWrongPayload(line, 'wrongRange', text, bytes);
      return this.hangUp(connection, { cause: 'badReplies' });
    }
    const codes = this.chart.indications;
    if (message.type === 'changes') {
      this.reportUnmappedCells(line, message.cells, bytes);
      // A change replaces what the round in progress has given for the same code.
      for (const { at, value } of round.length > 0 ? message.cells : []) {
        const place = codes.findIndex((code) => code.at === at);
        if (place >= 0 && place < round.length) round[place] = value;
      }
      return this.picture.apply(message.cells);
    }
    if (message.type !== 'all') return;
    round.push(...message.states);
    connection.roundByMs = this.nowMs + this.silenceTimeoutMs;
    if (round.length < codes.length) return;
    if (round.length > codes.length) {
      const text = translate('anomaly.wrongCount', { mapped: codes.length, received: round.length });
      this.reportWrongPayload(line, 'wrongRange', text, bytes);
      return this.hangUp(connection, { cause: 'wrongReplies' });
    }
    const cells = codes.map(({ at }, place) => ({ at, value: round[place] ?? 0 }));
    this.picture.apply(cells, 'scan');
    this.picture.markLiveIfComplete();
    connection.round = [];
    connection.roundByMs = Infinity;
  }

  private endControl(delivery: Delivery): void {
    if (!this.connection?.control) return;
    this.context.reportDelivery(this.connection.control.id, delivery);
    this.connection.control = undefined;
  }

  private hangUp({ line }: Ktcs2Connection, failure: LinkFailure): void {
    line.counters.failures++;
    this.onClosed(line, failure);
    line.reset();
  }
}
