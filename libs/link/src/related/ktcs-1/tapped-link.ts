import { KTCS1_CAPACITY, PROFILE_TRAITS } from '@gwanje/protocol';
import { CHANGE_SCAN_INTERVAL_MS, PointMapFarEnd } from '../point-map-far-end';
import { Ktcs1Peer } from './peer';

const TRANSIT_MS = 5;

/**
 * Both ends of a Type I link, as in the paper's laboratory: the ATC, which has the track circuits, and an interlocking
 * that asks it for them. The line to Gwanje is a tap that carries both directions, and nothing back.
 */
export class Ktcs1TappedLink extends PointMapFarEnd {
  private atc = this.newAtc();
  private interlocking = this.newInterlocking();
  private inTransit: { atMs: number; to: 'atc' | 'interlocking'; bytes: Uint8Array }[] = [];
  private askAtMs = -Infinity;
  private allDue = true;

  restart(): void {
    this.atc = this.newAtc();
    this.source.clearQueue();
    this.allDue = true;
  }

  protected onOpened(): void {
    this.interlocking = this.newInterlocking();
    this.inTransit = [];
    this.restart();
  }

  protected onFrames(): void {}

  protected advance(): number {
    const { nowMs } = this;
    for (let next = this.inTransit[0]; next && next.atMs <= nowMs; next = this.inTransit[0]) {
      this.inTransit.shift();
      this.send('main', next.bytes, {});
      this[next.to].receive(next.bytes, nowMs);
    }
    const dueMs = Math.min(this.atc.tick(nowMs), this.interlocking.tick(nowMs));
    return Math.min(dueMs, this.inTransit[0]?.atMs ?? Infinity, nowMs + CHANGE_SCAN_INTERVAL_MS);
  }

  private newAtc(): Ktcs1Peer {
    return new Ktcs1Peer(this.config, {
      nextMessage: () => {
        const { source } = this;
        if (this.allDue && !source.hasPending) {
          this.allDue = false;
          source.add(source.all());
        }
        return source.hasPending
          ? { type: 'states', cells: source.dequeue(KTCS1_CAPACITY.cells) }
          : undefined;
      },
      onMessage: ({ type }) => void (this.allDue ||= type === 'requestAll'),
      onGiveUp: () => {
        this.source.clearQueue();
        this.allDue = true;
      },
      write: (bytes) => this.transmit('interlocking', bytes),
    });
  }

  private newInterlocking(): Ktcs1Peer {
    return new Ktcs1Peer(this.config, {
      nextMessage: () => {
        if (this.nowMs < this.askAtMs) return undefined;
        this.askAtMs = this.nowMs + (this.config.pushMs ?? PROFILE_TRAITS['ktcs-1'].pollMs.default);
        return { type: 'requestAll', first: 0, count: Math.min(this.chart.indications.length, 0xffff) };
      },
      onMessage: () => {},
      onGiveUp: () => {},
      write: (bytes) => this.transmit('atc', bytes),
    });
  }

  /** Faults are injected between the two ends, so the tap receives both them and the retransmissions. */
  private transmit(to: 'atc' | 'interlocking', intended: Uint8Array): void {
    const bytes = this.injector.corrupt(intended, this.misbehaviour);
    const delayMs = to === 'atc' ? (this.misbehaviour.delayRepliesMs ?? 0) : 0;
    if (bytes) this.inTransit.push({ atMs: this.nowMs + TRANSIT_MS + delayMs, to, bytes });
  }
}
