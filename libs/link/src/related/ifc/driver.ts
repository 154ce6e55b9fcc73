import { bufferBytes, IFC_TIMING, IfcCodec, type IfcMessage, toHex } from '@gwanje/protocol';
import { ODDITIES } from '../../master/oddities';
import type { Damage, GoodFrame, Wire } from '../../master/wire';
import type { FailureCause } from '../../reports';
import { ChartedDriver, follows, seqAfter } from '../charted-driver';
import { cellsFrom } from '../charted-picture';

/** How long the picture may stand once something may have been missed, or the side has changed. */
const MEND_WITHIN_MS = 1000;
const BUFFER_OVERDUE_MS = IFC_TIMING.bufferMs + IFC_TIMING.linkTestMs;

/** One LAN, and the side of the IFC behind it. */
interface Side {
  wire: Wire;
  role: 'unheard' | 'active' | 'passive';
  deadAtMs: number;
  trouble: FailureCause;
  seq: number;
  test: { seq: number; atMs: number };
  last?: { seq: number; hex: string };
  discardedBytes: number;
}

/** The client of Seoul Metro's IFC, on one LAN or two. */
export class IfcDriver extends ChartedDriver {
  private readonly codec = new IfcCodec(this.config);
  private readonly bytesNeeded = bufferBytes(this.chart);
  private readonly sides = new Map<Wire, Side>();
  /** Set while the whole buffer is wanted. */
  private mending: { byMs: number; cause: FailureCause } | undefined;
  private askAtMs = -Infinity;

  protected opened(wire: Wire): void {
    if (wire.name === this.standing.active) this.askAtMs = -Infinity;
    this.sides.set(wire, {
      wire,
      role: 'unheard',
      deadAtMs: this.nowMs + IFC_TIMING.deadMs,
      trouble: { type: 'silent' },
      seq: 0,
      test: { seq: -1, atMs: -Infinity },
      discardedBytes: wire.counters.discardedBytes,
    });
  }

  protected closed(wire: Wire, cause: FailureCause): void {
    this.sides.delete(wire);
    this.standing.failed(wire.name, cause);
    if (wire.name !== this.standing.active) return this.standing.loseIfCutOff();
    const [other] = this.sides.values();
    if (other?.role === 'active') this.switchTo(other);
    // The other side may be about to say that it has taken over.
    else if (other && this.standing.live) this.mend(cause);
    else this.fail(wire, cause);
  }

  protected heard(wire: Wire, item: GoodFrame | Damage): void {
    const side = this.sides.get(wire);
    if (!side) return;
    if (item.kind === 'damaged') {
      const cause = this.causeOf(item);
      if (side.trouble.type === 'silent' || (cause.type === 'damaged' && cause.fitsCrc)) side.trouble = cause;
      return;
    }
    const { frame, bytes } = item;
    if (frame.stationNo !== this.codec.settings.id) {
      side.trouble = { type: 'wrongReplies' };
      return this.odd(wire, 'unknownElement', ODDITIES.otherUnit(frame.stationNo ?? 0), bytes);
    }
    const message = this.codec.decode(frame);
    if (!('type' in message)) {
      side.trouble = { type: 'wrongReplies' };
      if (message.code === 'wrongLength') this.missed(side, side.trouble);
      return this.odd(wire, 'wrongPayload', message.text, bytes);
    }
    Object.assign(side, { deadAtMs: this.nowMs + IFC_TIMING.deadMs, trouble: { type: 'silent' } });
    if (message.type === 'nak') wire.counters.naks++;
    else if (message.type === 'requestAll') wire.counters.strayFrames++;
    else if (message.type !== 'ack') this.take(side, message, item);
    else if (frame.seq === side.test.seq) wire.timeRoundTrip(side.test.atMs);
  }

  protected advance(): number {
    const { nowMs, standing } = this;
    let deadline = Infinity;
    for (const side of this.sides.values()) {
      const { wire } = side;
      if (wire.counters.discardedBytes > side.discardedBytes) this.missed(side, { type: 'damaged' });
      side.discardedBytes = wire.counters.discardedBytes;
      if (nowMs >= side.deadAtMs) {
        wire.counters.timeouts++;
        this.closed(wire, side.trouble);
        wire.reset();
        continue;
      }
      if (nowMs >= side.test.atMs + this.config.pollMs)
        side.test = { seq: this.send(side, 'linkTest'), atMs: nowMs };
      deadline = Math.min(deadline, side.deadAtMs, side.test.atMs + this.config.pollMs);
    }
    const active = [...this.sides.values()].find(
      ({ wire, role }) => wire.name === standing.active && role !== 'passive',
    );
    if (active && nowMs >= this.askAtMs) {
      if (standing.live) this.mend({ type: 'silent' });
      this.send(active, 'requestAll');
      this.askAtMs = nowMs + (standing.live ? MEND_WITHIN_MS / 3 : IFC_TIMING.linkTestMs);
    }
    if (this.mending && nowMs >= this.mending.byMs) {
      standing.lose(this.mending.cause);
      this.mending = undefined;
    }
    return Math.min(deadline, active ? this.askAtMs : Infinity, this.mending?.byMs ?? Infinity);
  }

  private send(side: Side, type: 'linkTest' | 'requestAll'): number {
    side.wire.send(this.codec.encode({ type }, (side.seq = seqAfter(side.seq))));
    return side.seq;
  }

  private take(side: Side, message: IfcMessage, { frame: { seq }, bytes }: GoodFrame): void {
    const { wire, last } = side;
    const { standing } = this;
    side.last = { seq, hex: toHex(bytes) };
    wire.send(this.codec.encode({ type: 'ack' }, seq));
    if (last?.hex === side.last.hex) return void wire.counters.strayFrames++;
    if (last && !follows(seq, last.seq)) this.missed(side, { type: 'damaged' });
    standing.answered(wire.name);
    this.takeRole(side, message.type === 'passiveTest' ? 'passive' : 'active');
    if (wire.name !== standing.active) return standing.proven(wire.name);

    if (message.type === 'all') this.takeBuffer(wire, message.states, bytes);
    else if (message.type === 'changes') this.picture.take(message.cells);
    else if (message.type === 'twc') this.takeTelegram(wire, message, bytes);
  }

  /** The switch is made at once, to the side that has just said that it is active (3.1.6). */
  private takeRole(side: Side, role: 'active' | 'passive'): void {
    const was = side.role;
    side.role = role;
    const other = [...this.sides.values()].find((each) => each !== side);
    if (side.wire.name !== this.standing.active) {
      const otherHolds = other?.role === 'active' && was !== 'passive';
      if (role === 'active' && !otherHolds) this.switchTo(side);
    } else if (role === 'passive') {
      if (other?.role === 'active') this.switchTo(other);
      else this.mend({ type: 'passive' }, this.standing.live ? MEND_WITHIN_MS : IFC_TIMING.deadMs);
    } else if (was === 'passive') {
      this.switchTo(side);
    } else if (!this.standing.live) {
      this.mending ??= { byMs: this.nowMs + BUFFER_OVERDUE_MS, cause: { type: 'silent' } };
    }
  }

  private switchTo({ wire }: Side): void {
    if (wire.name !== this.standing.active) this.standing.swap();
    this.askAtMs = -Infinity;
    this.mend({ type: 'silent' }, this.standing.live ? MEND_WITHIN_MS : BUFFER_OVERDUE_MS);
  }

  private missed({ wire }: Side, cause: FailureCause): void {
    if (wire.name === this.standing.active && this.standing.live) this.mend(cause);
  }

  private mend(cause: FailureCause, withinMs = MEND_WITHIN_MS): void {
    if (!this.mending) this.askAtMs = -Infinity;
    this.mending ??= { byMs: this.nowMs + withinMs, cause };
  }

  private takeBuffer(wire: Wire, states: number[], bytes: Uint8Array): void {
    if (states.length < this.bytesNeeded) {
      this.odd(wire, 'wrongRange', ODDITIES.wrongCount(this.bytesNeeded, states.length), bytes);
      return this.standing.lose({ type: 'wrongReplies' });
    }
    this.picture.take(cellsFrom(0, states), 'scan');
    this.picture.showIfWhole();
    this.standing.proven(wire.name);
    this.mending = undefined;
    this.askAtMs = this.nowMs + BUFFER_OVERDUE_MS;
  }

  private takeTelegram(
    wire: Wire,
    { twc, telegram }: Extract<IfcMessage, { type: 'twc' }>,
    bytes: Uint8Array,
  ): void {
    const trackId = this.chart.twcs?.[twc];
    const { number, kind } = this.codec.readTelegram(telegram);
    if (trackId === undefined) this.odd(wire, 'unknownElement', ODDITIES.unknownTwc(twc), bytes);
    else if (!number && !kind) this.odd(wire, 'wrongPayload', ODDITIES.unreadTelegram, bytes);
    else if (this.standing.live)
      this.out.report(this.station.code, { type: 'telegram', trackId, number, kind });
  }
}
