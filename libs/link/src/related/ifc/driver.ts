import type { LinkFailure } from '@gwanje/contract';
import { bufferBytes, cellsFrom, IFC_TIMING, IfcCodec, type IfcMessage, toHex } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { DamagedFrame, MasterLine, ValidFrame } from '../../master/master-line';
import { follows, PointMapDriver, seqAfter } from '../point-map-driver';

/** How long the station stays live after data may have been missed, or the active side has changed. */
const RESYNC_TIMEOUT_MS = 1000;
const BUFFER_OVERDUE_MS = IFC_TIMING.bufferMs + IFC_TIMING.linkTestMs;

/** One LAN, and the side of the IFC behind it. */
interface IfcSide {
  line: MasterLine;
  role: 'unheard' | 'active' | 'passive';
  deadAtMs: number;
  failure: LinkFailure;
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
  private resync: { byMs: number; failure: LinkFailure } | undefined;
  private requestAllAtMs = -Infinity;

  protected onOpened(line: MasterLine): void {
    if (line.name === this.failover.active) this.requestAllAtMs = -Infinity;
    this.sides.set(line, {
      line,
      role: 'unheard',
      deadAtMs: this.nowMs + IFC_TIMING.deadMs,
      failure: { cause: 'silent' },
      seq: 0,
      test: { seq: -1, atMs: -Infinity },
      discardedBytes: line.counters.discardedBytes,
    });
  }

  protected onClosed(line: MasterLine, failure: LinkFailure): void {
    this.sides.delete(line);
    this.failover.markDown(line.name, failure);
    if (line.name !== this.failover.active) return this.failover.loseIfCutOff();
    const [other] = this.sides.values();
    if (other?.role === 'active') this.switchTo(other);
    // The other side may be about to say that it has taken over.
    else if (other && this.failover.live) this.startResync(failure);
    else this.fail(line, failure);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    const side = this.sides.get(line);
    if (!side) return;
    if (item.kind === 'damaged') {
      const failure = this.failureOf(item);
      if (side.failure.cause === 'silent' || failure.cause === 'wrongCrc') side.failure = failure;
      return;
    }
    const { frame, bytes } = item;
    if (frame.stationNo !== this.codec.settings.id) {
      side.failure = { cause: 'wrongReplies' };
      const text = translate('anomaly.otherUnit', { id: frame.stationNo ?? 0 });
      return this.reportWrongPayload(line, 'unknownElement', text, bytes);
    }
    const message = this.codec.decode(frame);
    if (!('type' in message)) {
      side.failure = { cause: 'wrongReplies' };
      if (message.code === 'wrongLength') this.handleMissedData(side, side.failure);
      return this.reportWrongPayload(line, 'wrongPayload', message.text, bytes);
    }
    side.deadAtMs = this.nowMs + IFC_TIMING.deadMs;
    side.failure = { cause: 'silent' };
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
        this.handleMissedData(side, { cause: 'badReplies' });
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
      if (failover.live) this.startResync({ cause: 'silent' });
      this.send(active, 'requestAll');
      this.requestAllAtMs = nowMs + (failover.live ? RESYNC_TIMEOUT_MS / 3 : IFC_TIMING.linkTestMs);
    }
    if (this.resync && nowMs >= this.resync.byMs) {
      failover.markLost(this.resync.failure);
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
    if (last && !follows(seq, last.seq)) this.handleMissedData(side, { cause: 'badReplies' });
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
      else this.startResync({ cause: 'passive' }, this.failover.live ? RESYNC_TIMEOUT_MS : IFC_TIMING.deadMs);
    } else if (was === 'passive') {
      this.switchTo(side);
    } else if (!this.failover.live) {
      this.resync ??= { byMs: this.nowMs + BUFFER_OVERDUE_MS, failure: { cause: 'silent' } };
    }
  }

  private switchTo({ line }: IfcSide): void {
    if (line.name !== this.failover.active) this.failover.swap();
    this.requestAllAtMs = -Infinity;
    this.startResync({ cause: 'silent' }, this.failover.live ? RESYNC_TIMEOUT_MS : BUFFER_OVERDUE_MS);
  }

  private handleMissedData({ line }: IfcSide, failure: LinkFailure): void {
    if (line.name === this.failover.active && this.failover.live) this.startResync(failure);
  }

  private startResync(failure: LinkFailure, timeoutMs = RESYNC_TIMEOUT_MS): void {
    if (!this.resync) this.requestAllAtMs = -Infinity;
    this.resync ??= { byMs: this.nowMs + timeoutMs, failure };
  }

  private handleBuffer(line: MasterLine, states: number[], bytes: Uint8Array): void {
    if (states.length < this.bytesNeeded) {
      const text = translate('anomaly.wrongCount', { mapped: this.bytesNeeded, received: states.length });
      this.reportWrongPayload(line, 'wrongRange', text, bytes);
      return this.failover.markLost({ cause: 'wrongReplies' });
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
    const track = this.chart.twcs?.[twc];
    const { number, kind } = this.codec.readTelegram(telegram);
    if (track === undefined)
      this.reportWrongPayload(line, 'unknownElement', translate('anomaly.unknownTwc', { twc }), bytes);
    else if (!number && !kind)
      this.reportWrongPayload(line, 'wrongPayload', translate('anomaly.unreadTelegram'), bytes);
    else if (this.failover.live)
      this.context.report({ type: 'telegram', station: this.station.code, track, number, trainKind: kind });
  }
}
