import { randomUUID } from 'node:crypto';
import type { TracedFrame } from '@gwanje/contract';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import type { Subscriber } from './subscriber';

interface Tap {
  link: string;
  /** Live frames that arrive while this tap is still waiting for the link's recent frames. */
  buffered?: TracedFrame[];
}

const frameKey = ({ at, line, direction, hex }: TracedFrame): string => `${at} ${line} ${direction} ${hex}`;

/** Tracks which subscriber is watching which link's frames. The field role sends frames only for those links. */
@Injectable()
export class TapsService {
  private readonly id = randomUUID();
  private readonly taps = new Map<Subscriber, Tap>();

  constructor(private readonly bus: Bus) {
    bus.subscribe('frames', (data) => {
      for (const [subscriber, { link, buffered }] of this.taps) {
        if (link !== data.link) continue;
        if (buffered) buffered.push(...data.frames);
        else subscriber.send({ event: 'frames', data });
      }
    });
  }

  /** Call periodically, so that the taps do not expire and new field nodes learn of them. */
  republish(): void {
    if (this.taps.size > 0) this.publishTaps();
  }

  async setTap(subscriber: Subscriber, link: string | null): Promise<void> {
    if (link === (this.taps.get(subscriber)?.link ?? null)) return;
    if (link === null) {
      this.taps.delete(subscriber);
      return this.publishTaps();
    }
    const buffered: TracedFrame[] = [];
    const tap: Tap = { link, buffered };
    this.taps.set(subscriber, tap);
    // The tap is opened first, so that no frame is missed between the recent frames and the live ones.
    this.publishTaps();
    const recent = await this.bus.request('recentFrames', link).catch(() => []);
    if (this.taps.get(subscriber) !== tap) return;
    tap.buffered = undefined;
    const known = new Set(recent.map(frameKey));
    const newer = buffered.slice(buffered.findLastIndex((frame) => known.has(frameKey(frame))) + 1);
    subscriber.send({ event: 'frames', data: { link, frames: [...recent, ...newer] } });
  }

  private publishTaps(): void {
    const links = [...new Set([...this.taps.values()].map(({ link }) => link))];
    this.bus.publish('taps', { from: this.id, links });
  }
}
