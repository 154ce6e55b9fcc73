import { KTCS1_CAPACITY, PROFILE_TRAITS } from '@gwanje/protocol';
import { ChartedEnd, SCAN_MS } from '../charted-end';
import { Peer } from './peer';

const CROSSING_MS = 5;

/**
 * Both ends of a Type I link, as in the paper's laboratory: the ATC, which has the track circuits, and an interlocking
 * that asks it for them. The line to Gwanje is a tap that carries both directions, and nothing back.
 */
export class Ktcs1Rig extends ChartedEnd {
  private atc = this.newAtc();
  private interlocking = this.newInterlocking();
  private crossing: { atMs: number; to: 'atc' | 'interlocking'; bytes: Uint8Array }[] = [];
  private askAtMs = -Infinity;
  private allDue = true;

  restart(): void {
    this.atc = this.newAtc();
    this.source.startAfresh();
    this.allDue = true;
  }

  protected opened(): void {
    this.interlocking = this.newInterlocking();
    this.crossing = [];
    this.restart();
  }

  protected heard(): void {}

  protected advance(): number {
    const { nowMs } = this;
    for (let next = this.crossing[0]; next && next.atMs <= nowMs; next = this.crossing[0]) {
      this.crossing.shift();
      this.send('main', next.bytes, {});
      this[next.to].receive(next.bytes, nowMs);
    }
    const dueMs = Math.min(this.atc.tick(nowMs), this.interlocking.tick(nowMs));
    return Math.min(dueMs, this.crossing[0]?.atMs ?? Infinity, nowMs + SCAN_MS);
  }

  private newAtc(): Peer {
    return new Peer(this.config, {
      next: () => {
        const { source } = this;
        if (this.allDue && !source.waiting) {
          this.allDue = false;
          source.add(source.all());
        }
        return source.waiting ? { type: 'states', cells: source.take(KTCS1_CAPACITY.cells) } : undefined;
      },
      take: ({ type }) => void (this.allDue ||= type === 'requestAll'),
      gaveUp: () => {
        this.source.startAfresh();
        this.allDue = true;
      },
      write: (bytes) => this.cross('interlocking', bytes),
    });
  }

  private newInterlocking(): Peer {
    return new Peer(this.config, {
      next: () => {
        if (this.nowMs < this.askAtMs) return undefined;
        this.askAtMs = this.nowMs + (this.config.pushMs ?? PROFILE_TRAITS['ktcs-1'].pollMs.default);
        return { type: 'requestAll', first: 0, count: Math.min(this.chart.indications.length, 0xffff) };
      },
      take: () => {},
      gaveUp: () => {},
      write: (bytes) => this.cross('atc', bytes),
    });
  }

  /** Faults strike between the two ends, so the tap hears them and what is done about them. */
  private cross(to: 'atc' | 'interlocking', intended: Uint8Array): void {
    const bytes = this.mouth.spoil(intended, this.misbehaviour);
    const delayMs = to === 'atc' ? (this.misbehaviour.delayRepliesMs ?? 0) : 0;
    if (bytes) this.crossing.push({ atMs: this.nowMs + CROSSING_MS + delayMs, to, bytes });
  }
}
