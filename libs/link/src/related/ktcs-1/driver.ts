import type { LinkFailure } from '@gwanje/contract';
import { Ktcs1Codec, toHex, wireTimeMs } from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import {
  type DamagedFrame,
  type MasterLine,
  RESET_AFTER_MS,
  type ValidFrame,
} from '../../master/master-line';
import { follows, PointMapDriver } from '../point-map-driver';

const MAX_MISSED_ROUNDS = 3.5;

/** kTCS Type I is a vital link between the ATC and an interlocking, so this driver only listens and never writes. */
export class Ktcs1Listener extends PointMapDriver {
  private readonly codec = new Ktcs1Codec(this.config);
  private last: { seq: number; hex: string } | undefined;
  private failure: LinkFailure = { cause: 'silent' };
  private openedAtMs = 0;
  private statesByMs = Infinity;

  protected onOpened(line: MasterLine): void {
    this.openedAtMs = this.nowMs;
    this.awaitStates(line);
  }

  protected onClosed(line: MasterLine, failure: LinkFailure): void {
    this.last = undefined;
    this.statesByMs = Infinity;
    this.fail(line, failure);
  }

  protected onFrame(line: MasterLine, item: ValidFrame | DamagedFrame): void {
    // The real receiver asks for a damaged frame again. If only the tap missed it, the next sequence number shows it.
    if (item.kind === 'damaged') {
      const failure = this.failureOf(item);
      if (this.failure.cause === 'silent' || failure.cause === 'wrongCrc') this.failure = failure;
      return;
    }
    const { frame, bytes } = item;
    const message = this.codec.decode(frame);
    if (!('type' in message)) {
      this.failure = { cause: 'wrongReplies' };
      return this.reportWrongPayload(line, 'wrongPayload', message.text, bytes);
    }
    if (message.type === 'nak') line.counters.naks++;
    if (message.type !== 'states') return;

    const { last, failover } = this;
    this.last = { seq: frame.seq, hex: toHex(bytes) };
    if (last?.hex === this.last.hex) return void line.counters.retransmissions++;
    if (last && !follows(frame.seq, last.seq)) {
      line.counters.failures++;
      const text = translate('anomaly.missedFrame', { last: last.seq, seq: frame.seq });
      this.context.reportAnomaly(this.station.code, 'wrongRange', text, bytes);
      this.fail(line, { cause: 'badReplies' });
    }
    this.reportUnmappedCells(line, message.cells, bytes);
    this.picture.apply(message.cells);
    this.picture.markLiveIfComplete();
    if (failover.live) this.awaitStates(line);
    else this.failure = { cause: 'wrongReplies' };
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
    this.onClosed(line, { cause: 'silent' });
    line.reset();
    return Infinity;
  }

  private statesTimeoutMs({ baud }: MasterLine): number {
    const roundMs = wireTimeMs(4 * this.chart.indications.length, baud);
    return MAX_MISSED_ROUNDS * Math.max(this.config.pollMs, 1000, roundMs);
  }

  private awaitStates(line: MasterLine): void {
    this.statesByMs = this.nowMs + this.statesTimeoutMs(line);
    this.failure = { cause: 'silent' };
  }
}
