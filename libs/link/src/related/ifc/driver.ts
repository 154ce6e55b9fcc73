import { bufferBytes, IFC_TIMING, IfcCodec, type IfcMessage, toHex } from '@gwanje/protocol';
import { ODDITIES } from '../../master/oddities';
import type { DamagedFrame, ValidFrame, MasterLine } from '../../master/master-line';
import type { FailureCause } from '../../reports';
import { PointMapDriver, follows, seqAfter } from '../point-map-driver';
import { cellsFrom } from '../point-map-picture';

/** How long the station stays live after data may have been missed, or the active side has changed. */
const RESYNC_TIMEOUT_MS = 1000;
const BUFFER_OVERDUE_MS = IFC_TIMING.bufferMs + IFC_TIMING.linkTestMs;

/** One LAN, and the side of the IFC behind it. */
interface IfcSide {
  line: MasterLine;
  role: 'unheard' | 'active' | 'passive';
  deadAtMs: number;
  failure: FailureCause;
  seq: number;
  test: { seq: number; atMs: number };
  last?: { seq: number; hex: string };
  discardedBytes: number;
}

/** The client of Seoul Metro's IFC, on one LAN or two. */
export class IfcDriver extends PointMapDriver {
  private readonly codec = new IfcCodec(this.config);
  private readonly bytesNeeded = bufferBytes(this.chart);
  private readonly sides = new Map<MasterLine, IfcSide>();
  /** Set while the driver is waiting for the whole buffer. */
  private resync: { byMs: number; cause: FailureCause } | undefined;
  private requestAllAtMs = -Infinity;

  protected onOpened(line: MasterLine): void {
    if (line.name === this.failover.active) this.requestAllAtMs = -Infinity;
    this.sides.set(line, {
      line,
      role: 'unheard',
      deadAtMs: this.nowMs + IFC_TIMING.deadMs,
      failure: { type: 'silent' },
      seq: 0,
      test: { seq: -1, atMs: -Infinity },
      discardedBytes: line.counters.discardedBytes,
    });
  }

  protected onClosed(line: MasterLine, cause: FailureCause): void {
    this.sides.delete(line);
    this.failover.markDown(line.name, cause);
    if (line.name !== this.failover.active) return this.failover.loseIfCutOff();
    const [other] = this.sides.values();
    if (other?.role === 'active') this.switchTo(other);
    // The other side may be about to say that it has taken over.
    else if (other && this.failover.live) this.startResync(cause);
    else this.fail(line, cause);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    const side = this.sides.get(line);
    if (!side) return;
    if (item.kind === 'damaged') {
      const cause = this.causeOf(item);
      if (side.failure.type === 'silent' || (cause.type === 'damaged' && cause.fitsCrc)) side.failure = cause;
      return;
    }
    const { frame, bytes } = item;
    if (frame.stationNo !== this.codec.settings.id) {
      side.failure = { type: 'wrongReplies' };
      return this.reportWrongPayload(line, 'unknownElement', ODDITIES.otherUnit(frame.stationNo ?? 0), bytes);
    }
    const message = this.codec.decode(frame);
    if (!('type' in message)) {
      side.failure = { type: 'wrongReplies' };
      if (message.code === 'wrongLength') this.handleMissedData(side, side.failure);
      return this.reportWrongPayload(line, 'wrongPayload', message.text, bytes);
    }
    Object.assign(side, { deadAtMs: this.nowMs + IFC_TIMING.deadMs, failure: { type: 'silent' } });
    if (message.type === 'nak') line.counters.naks++;
    else if (message.type === 'requestAll') line.counters.strayFrames++;
    else if (message.type !== 'ack') this.handleMessage(side, message, item);
    else if (frame.seq === side.test.seq) line.recordRoundTrip(side.test.atMs);
  }

  protected advance(): number {
    const { nowMs, failover } = this;
    let deadline = Infinity;
    for (const side of this.sides.values()) {
      const { line } = side;
      if (line.counters.discardedBytes > side.discardedBytes)
        this.handleMissedData(side, { type: 'damaged' });
      side.discardedBytes = line.counters.discardedBytes;
      if (nowMs >= side.deadAtMs) {
        line.counters.timeouts++;
        this.onClosed(line, side.failure);
        line.reset();
        continue;
      }
      if (nowMs >= side.test.atMs + this.config.pollMs)
        side.test = { seq: this.send(side, 'linkTest'), atMs: nowMs };
      deadline = Math.min(deadline, side.deadAtMs, side.test.atMs + this.config.pollMs);
    }
    const active = [...this.sides.values()].find(
      ({ line, role }) => line.name === failover.active && role !== 'passive',
    );
    if (active && nowMs >= this.requestAllAtMs) {
      if (failover.live) this.startResync({ type: 'silent' });
      this.send(active, 'requestAll');
      this.requestAllAtMs = nowMs + (failover.live ? RESYNC_TIMEOUT_MS / 3 : IFC_TIMING.linkTestMs);
    }
    if (this.resync && nowMs >= this.resync.byMs) {
      failover.markLost(this.resync.cause);
      this.resync = undefined;
    }
    return Math.min(deadline, active ? this.requestAllAtMs : Infinity, this.resync?.byMs ?? Infinity);
  }

  private send(side: IfcSide, type: 'linkTest' | 'requestAll'): number {
    side.line.send(this.codec.encode({ type }, (side.seq = seqAfter(side.seq))));
    return side.seq;
  }

  private handleMessage(side: IfcSide, message: IfcMessage, { frame: { seq }, bytes }: ValidFrame): void {
    const { line, last } = side;
    const { failover } = this;
    side.last = { seq, hex: toHex(bytes) };
    line.send(this.codec.encode({ type: 'ack' }, seq));
    if (last?.hex === side.last.hex) return void line.counters.strayFrames++;
    if (last && !follows(seq, last.seq)) this.handleMissedData(side, { type: 'damaged' });
    failover.markUp(line.name);
    this.handleRole(side, message.type === 'passiveTest' ? 'passive' : 'active');
    if (line.name !== failover.active) return failover.reportInService(line.name);

    if (message.type === 'all') this.handleBuffer(line, message.states, bytes);
    else if (message.type === 'changes') this.picture.apply(message.cells);
    else if (message.type === 'twc') this.handleTelegram(line, message, bytes);
  }

  /** The switch is made at once, to the side that has just said that it is active (3.1.6). */
  private handleRole(side: IfcSide, role: 'active' | 'passive'): void {
    const was = side.role;
    side.role = role;
    const other = [...this.sides.values()].find((each) => each !== side);
    if (side.line.name !== this.failover.active) {
      const otherHolds = other?.role === 'active' && was !== 'passive';
      if (role === 'active' && !otherHolds) this.switchTo(side);
    } else if (role === 'passive') {
      if (other?.role === 'active') this.switchTo(other);
      else this.startResync({ type: 'passive' }, this.failover.live ? RESYNC_TIMEOUT_MS : IFC_TIMING.deadMs);
    } else if (was === 'passive') {
      this.switchTo(side);
    } else if (!this.failover.live) {
      this.resync ??= { byMs: this.nowMs + BUFFER_OVERDUE_MS, cause: { type: 'silent' } };
    }
  }

  private switchTo({ line }: IfcSide): void {
    if (line.name !== this.failover.active) this.failover.swap();
    this.requestAllAtMs = -Infinity;
    this.startResync({ type: 'silent' }, this.failover.live ? RESYNC_TIMEOUT_MS : BUFFER_OVERDUE_MS);
  }

  private handleMissedData({ line }: IfcSide, cause: FailureCause): void {
    if (line.name === this.failover.active && this.failover.live) this.startResync(cause);
  }

  private startResync(cause: FailureCause, timeoutMs = RESYNC_TIMEOUT_MS): void {
    if (!this.resync) this.requestAllAtMs = -Infinity;
    this.resync ??= { byMs: this.nowMs + timeoutMs, cause };
  }

  private handleBuffer(line: MasterLine, states: number[], bytes: Uint8Array): void {
    if (states.length < this.bytesNeeded) {
      this.reportWrongPayload(
        line,
        'wrongRange',
        ODDITIES.wrongCount(this.bytesNeeded, states.length),
        bytes,
      );
      return this.failover.markLost({ type: 'wrongReplies' });
    }
    this.picture.apply(cellsFrom(0, states), 'scan');
    this.picture.markLiveIfComplete();
    this.failover.reportInService(line.name);
    this.resync = undefined;
    this.requestAllAtMs = this.nowMs + BUFFER_OVERDUE_MS;
  }

  private handleTelegram(
    line: MasterLine,
    { twc, telegram }: Extract<IfcMessage, { type: 'twc' }>,
    bytes: Uint8Array,
  ): void {
    const trackId = this.chart.twcs?.[twc];
    const { number, kind } = this.codec.readTelegram(telegram);
    if (trackId === undefined)
      this.reportWrongPayload(line, 'unknownElement', ODDITIES.unknownTwc(twc), bytes);
    else if (!number && !kind) this.reportWrongPayload(line, 'wrongPayload', ODDITIES.unreadTelegram, bytes);
    else if (this.failover.live)
      this.out.report(this.station.code, { type: 'telegram', trackId, number, kind });
  }
}
