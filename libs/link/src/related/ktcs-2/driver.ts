import { Ktcs2Codec, type Ktcs2Message, toHex } from '@gwanje/protocol';
import { ODDITIES } from '../../master/oddities';
import type { Damage, GoodFrame, Wire } from '../../master/wire';
import type { Delivery, FailureCause } from '../../reports';
import { ChartedDriver, follows, seqAfter } from '../charted-driver';

const TESTS_MISSED = 3.5;
const ANSWER_WITHIN_MS = 2000;

/** One connection. */
interface Call {
  wire: Wire;
  /** The states of the round in progress, in the chart's order. */
  round: number[];
  /** By when all states must have come, while they are due. */
  wholeByMs: number;
  quietUntilMs: number;
  last?: { seq: number; hex: string };
  discardedBytes: number;
  test: { seq: number; atMs: number };
  control?: { id: string; seq: number; byMs: number };
}

/**
 * kTCS Type II. The interlocking sends all its states when it connects, and then changes. That is the only published
 * way to get them, so whenever anything may have been missed we hang up, and it calls again.
 */
export class Ktcs2Driver extends ChartedDriver {
  private readonly codec = new Ktcs2Codec(this.config);
  private readonly patienceMs = TESTS_MISSED * Math.max(this.config.pollMs, 1000);
  private call: Call | undefined;
  private seq = 0;

  protected opened(wire: Wire): void {
    const byMs = this.nowMs + this.patienceMs;
    const { discardedBytes } = wire.counters;
    const test = { seq: -1, atMs: this.nowMs };
    this.call = { wire, round: [], wholeByMs: byMs, quietUntilMs: byMs, discardedBytes, test };
  }

  protected closed(wire: Wire, cause: FailureCause): void {
    this.endControl({ status: 'unanswered' });
    this.call = undefined;
    this.fail(wire, cause);
  }

  protected heard(wire: Wire, item: GoodFrame | Damage): void {
    const { call } = this;
    if (!call) return;
    if (item.kind === 'damaged') return this.hangUp(call, this.causeOf(item));
    const { frame, bytes } = item;
    const message = this.codec.decode(frame);
    call.quietUntilMs = this.nowMs + this.patienceMs;
    if (!('type' in message)) {
      this.odd(wire, 'wrongPayload', message.text, bytes);
      // A message that we do not know may be anything, but one of these held states.
      if (message.code === 'wrongLength') this.hangUp(call, { type: 'wrongReplies' });
      else call.last &&= follows(frame.seq, call.last.seq) ? { seq: frame.seq, hex: '' } : call.last;
    } else if (message.type === 'ack' || message.type === 'nak') {
      this.answered(call, frame.seq, message.type);
    } else if (message.type === 'all' || message.type === 'changes') {
      this.takeStates(call, message, item);
    } else {
      wire.counters.strayFrames++;
    }
  }

  protected advance(): number {
    const { call, nowMs } = this;
    this.submissions.expire();
    if (!call) return Infinity;
    const { wire } = call;
    if (wire.counters.discardedBytes > call.discardedBytes) this.hangUp(call, { type: 'damaged' });
    else if (nowMs >= Math.min(call.quietUntilMs, call.wholeByMs)) {
      wire.counters.timeouts++;
      const answers = call.round.length > 0 || nowMs < call.quietUntilMs;
      this.hangUp(call, { type: answers ? 'wrongReplies' : 'silent' });
    }
    if (!this.call) return Infinity;

    if (call.control && nowMs >= call.control.byMs) {
      wire.counters.timeouts++;
      this.endControl({ status: 'unanswered' });
    }
    const next = call.control ? undefined : this.nextControl();
    if (next) {
      // TCP has retransmission of its own, so a control is written once.
      this.sent(next.id, wire, this.send(wire, { type: 'control', cells: [next.cell] }));
      call.control = { id: next.id, seq: this.seq, byMs: nowMs + ANSWER_WITHIN_MS };
    }
    if (nowMs >= call.test.atMs + this.config.pollMs) {
      this.send(wire, { type: 'linkTest' });
      call.test = { seq: this.seq, atMs: nowMs };
    }
    const awaited = [call.quietUntilMs, call.wholeByMs, call.control?.byMs ?? Infinity];
    return Math.min(...awaited, call.test.atMs + this.config.pollMs, this.submissions.deadline);
  }

  private send(wire: Wire, message: Ktcs2Message): Uint8Array {
    const bytes = this.codec.encode(message, (this.seq = seqAfter(this.seq)));
    wire.send(bytes);
    return bytes;
  }

  private answered({ wire, control, test }: Call, seq: number, type: 'ack' | 'nak'): void {
    if (type === 'nak') wire.counters.naks++;
    if (seq === control?.seq) this.endControl({ status: type === 'ack' ? 'acknowledged' : 'refused' });
    else if (seq === test.seq) wire.timeRoundTrip(test.atMs);
    else wire.counters.strayFrames++;
  }

  private takeStates(call: Call, message: Ktcs2Message, { frame: { seq }, bytes }: GoodFrame): void {
    const { wire, last, round } = call;
    call.last = { seq, hex: toHex(bytes) };
    if (last?.hex === call.last.hex) return void wire.counters.strayFrames++;
    if (last && !follows(seq, last.seq)) {
      this.odd(wire, 'wrongRange', ODDITIES.missedFrame(last.seq, seq), bytes);
      return this.hangUp(call, { type: 'damaged' });
    }
    const codes = this.chart.indications;
    if (message.type === 'changes') {
      this.noteStrangers(wire, message.cells, bytes);
      // It overtakes what the round in progress has said of the same code.
      for (const { at, value } of round.length > 0 ? message.cells : []) {
        const place = codes.findIndex((code) => code.at === at);
        if (place >= 0 && place < round.length) round[place] = value;
      }
      return this.picture.take(message.cells);
    }
    if (message.type !== 'all') return;
    round.push(...message.states);
    call.wholeByMs = this.nowMs + this.patienceMs;
    if (round.length < codes.length) return;
    if (round.length > codes.length) {
      this.odd(wire, 'wrongRange', ODDITIES.wrongCount(codes.length, round.length), bytes);
      return this.hangUp(call, { type: 'wrongReplies' });
    }
    this.picture.take(
      codes.map(({ at }, place) => ({ at, value: round[place] ?? 0 })),
      'scan',
    );
    this.picture.showIfWhole();
    Object.assign(call, { round: [], wholeByMs: Infinity });
  }

  private endControl(delivery: Delivery): void {
    if (!this.call?.control) return;
    this.submissions.tell(this.call.control.id, delivery);
    this.call.control = undefined;
  }

  private hangUp({ wire }: Call, cause: FailureCause): void {
    wire.counters.failures++;
    this.closed(wire, cause);
    wire.reset();
  }
}
