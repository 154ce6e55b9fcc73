import { Ktcs1Codec, toHex, wireTimeMs } from '@gwanje/protocol';
import { ODDITIES } from '../../master/oddities';
import type { Damage, GoodFrame, Wire } from '../../master/wire';
import type { FailureCause } from '../../reports';
import { ChartedDriver, follows } from '../charted-driver';

const ROUNDS_MISSED = 3.5;
/** A line that is never written to learns in no other way that its far end has gone. */
const RESET_AFTER_MS = 8000;

/** kTCS Type I is a vital link between the ATC and an interlocking. This only listens, and has no way to write. */
export class Ktcs1Listener extends ChartedDriver {
  private readonly codec = new Ktcs1Codec(this.config);
  private last: { seq: number; hex: string } | undefined;
  private trouble: FailureCause = { type: 'silent' };
  private openedAtMs = 0;
  private statesByMs = Infinity;

  protected opened(wire: Wire): void {
    this.openedAtMs = this.nowMs;
    this.awaitStates(wire);
  }

  protected closed(wire: Wire, cause: FailureCause): void {
    this.last = undefined;
    this.statesByMs = Infinity;
    this.fail(wire, cause);
  }

  protected heard(wire: Wire, item: GoodFrame | Damage): void {
    // Its receiver will ask for a damaged frame again. If only we missed it, the next sequence number shows that.
    if (item.kind === 'damaged') {
      const cause = this.causeOf(item);
      if (this.trouble.type === 'silent' || (cause.type === 'damaged' && cause.fitsCrc)) this.trouble = cause;
      return;
    }
    const { frame, bytes } = item;
    const message = this.codec.decode(frame);
    if (!('type' in message)) {
      this.trouble = { type: 'wrongReplies' };
      return this.odd(wire, 'wrongPayload', message.text, bytes);
    }
    if (message.type === 'nak') wire.counters.naks++;
    if (message.type !== 'states') return;

    const { last, standing } = this;
    this.last = { seq: frame.seq, hex: toHex(bytes) };
    if (last?.hex === this.last.hex) return void wire.counters.retransmissions++;
    if (last && !follows(frame.seq, last.seq)) {
      wire.counters.failures++;
      this.out.anomaly(
        this.station.code,
        wire.name,
        'wrongRange',
        ODDITIES.missedFrame(last.seq, frame.seq),
        bytes,
      );
      this.fail(wire, { type: 'damaged' });
    }
    this.noteStrangers(wire, message.cells, bytes);
    this.picture.take(message.cells);
    this.picture.showIfWhole();
    if (standing.live) this.awaitStates(wire);
    else this.trouble = { type: 'wrongReplies' };
  }

  protected advance(): number {
    const [wire] = this.wires;
    if (wire?.state !== 'open') return Infinity;
    if (this.nowMs >= this.statesByMs) {
      wire.counters.timeouts++;
      this.fail(wire, this.trouble);
      this.awaitStates(wire);
    }
    const quietMs = Math.max(RESET_AFTER_MS, 2 * this.patienceMs(wire));
    const resetAtMs = Math.max(this.openedAtMs, wire.heardAtMs) + quietMs;
    if (this.nowMs < resetAtMs) return Math.min(this.statesByMs, resetAtMs);
    this.closed(wire, { type: 'silent' });
    wire.reset();
    return Infinity;
  }

  private patienceMs({ baud }: Wire): number {
    const roundMs = wireTimeMs(4 * this.chart.indications.length, baud);
    return ROUNDS_MISSED * Math.max(this.config.pollMs, 1000, roundMs);
  }

  private awaitStates(wire: Wire): void {
    this.statesByMs = this.nowMs + this.patienceMs(wire);
    this.trouble = { type: 'silent' };
  }
}
