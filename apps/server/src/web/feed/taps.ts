import { randomUUID } from 'node:crypto';
import type { TracedFrame } from '@gwanje/contract';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import type { Subscriber } from './subscriber';

interface Tap {
  link: string;
  /** What another's tap on the link brings while this one still waits for the recent frames. */
  held?: TracedFrame[];
}

const keyOf = ({ at, line, direction, hex }: TracedFrame): string => `${at} ${line} ${direction} ${hex}`;

/** Who is analysing which link. The field reports a link's frames only while someone is. */
@Injectable()
export class Taps {
  private readonly id = randomUUID();
  private readonly taps = new Map<Subscriber, Tap>();

  constructor(private readonly bus: Bus) {
    bus.subscribe('frames', (data) => {
      for (const [subscriber, { link, held }] of this.taps) {
        if (link !== data.link) continue;
        if (held) held.push(...data.frames);
        else subscriber.send({ event: 'frames', data });
      }
    });
  }

  /** Call now and then, for field nodes that have started since. */
  repeat(): void {
    if (this.taps.size > 0) this.announce();
  }

  async choose(subscriber: Subscriber, link: string | null): Promise<void> {
    if (link === (this.taps.get(subscriber)?.link ?? null)) return;
    if (link === null) {
      this.taps.delete(subscriber);
      return this.announce();
    }
    const held: TracedFrame[] = [];
    const tap: Tap = { link, held };
    this.taps.set(subscriber, tap);
    // Opened first, so that no frame falls between the recent ones and the tap's.
    this.announce();
    const recent = await this.bus.ask('recentFrames', link).catch(() => []);
    if (this.taps.get(subscriber) !== tap) return;
    tap.held = undefined;
    const known = new Set(recent.map(keyOf));
    const newer = held.slice(held.findLastIndex((frame) => known.has(keyOf(frame))) + 1);
    subscriber.send({ event: 'frames', data: { link, frames: [...recent, ...newer] } });
  }

  private announce(): void {
    const links = [...new Set([...this.taps.values()].map(({ link }) => link))];
    this.bus.publish('taps', { from: this.id, links });
  }
}
