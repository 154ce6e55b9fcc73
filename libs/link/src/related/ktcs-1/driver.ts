import { Ktcs1Codec, toHex, wireTimeMs } from '@gwanje/protocol';
import { ODDITIES } from '../../master/oddities';
import type { DamagedFrame, ValidFrame, MasterLine } from '../../master/master-line';
import type { FailureCause } from '../../reports';
import { PointMapDriver, follows } from '../point-map-driver';

const MAX_MISSED_ROUNDS = 3.5;
/** A silent line is reset after this long. With no writes, nothing else would reveal that its far end has gone. */
const RESET_AFTER_MS = 8000;

/** kTCS Type I is a vital link between the ATC and an interlocking, so this driver only listens and never writes. */
export class Ktcs1Listener extends PointMapDriver {
  private readonly codec = new Ktcs1Codec(this.config);
  private last: { seq: number; hex: string } | undefined;
  private failure: FailureCause = { type: 'silent' };
  private openedAtMs = 0;
  private statesByMs = Infinity;

  protected onOpened(line: MasterLine): void {
    this.openedAtMs = this.nowMs;
    this.awaitStates(line);
  }

  protected onClosed(line: MasterLine, cause: FailureCause): void {
    this.last = undefined;
    this.statesByMs = Infinity;
    this.fail(line, cause);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    // The real receiver will ask for a damaged frame again. If only the tap missed it, the next sequence number shows
    // that.
    if (item.kind === 'damaged') {
      const cause = this.causeOf(item);
      if (this.failure.type === 'silent' || (cause.type === 'damaged' && cause.fitsCrc)) this.failure = cause;
      return;
    }
    const { frame, bytes } = item;
    const message = this.codec.decode(frame);
    if (!('type' in message)) {
      this.failure = { type: 'wrongReplies' };
      return this.reportWrongPayload(line, 'wrongPayload', message.text, bytes);
    }
    if (message.type === 'nak') line.counters.naks++;
    if (message.type !== 'states') return;

    const { last, failover } = this;
    this.last = { seq: frame.seq, hex: toHex(bytes) };
    if (last?.hex === this.last.hex) return void line.counters.retransmissions++;
    if (last && !follows(frame.seq, last.seq)) {
      line.counters.failures++;
      this.out.reportAnomaly(
        this.station.code,
        line.name,
        'wrongRange',
        ODDITIES.missedFrame(last.seq, frame.seq),
        bytes,
      );
      this.fail(line, { type: 'damaged' });
    }
    this.reportUnmappedCells(line, message.cells, bytes);
    this.picture.apply(message.cells);
    this.picture.markLiveIfComplete();
    if (failover.live) this.awaitStates(line);
    else this.failure = { type: 'wrongReplies' };
  }

  protected advance(): number {
    const [line] = this.lines;
    if (line?.state !== 'open') return Infinity;
    if (this.nowMs >= this.statesByMs) {
      line.counters.timeouts++;
      this.fail(line, this.failure);
      this.awaitStates(line);
    }
    const quietMs = Math.max(RESET_AFTER_MS, 2 * this.statesTimeoutMs(line));
    const resetAtMs = Math.max(this.openedAtMs, line.receivedAtMs) + quietMs;
    if (this.nowMs < resetAtMs) return Math.min(this.statesByMs, resetAtMs);
    this.onClosed(line, { type: 'silent' });
    line.reset();
    return Infinity;
  }

  private statesTimeoutMs({ baud }: MasterLine): number {
    const roundMs = wireTimeMs(4 * this.chart.indications.length, baud);
    return MAX_MISSED_ROUNDS * Math.max(this.config.pollMs, 1000, roundMs);
  }

  private awaitStates(line: MasterLine): void {
    this.statesByMs = this.nowMs + this.statesTimeoutMs(line);
    this.failure = { type: 'silent' };
  }
}
