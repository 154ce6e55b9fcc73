import { Injectable } from '@nestjs/common';
import { Bus } from '../bus/bus';
import type { Subscriber } from './subscriber';

/** Who is analysing which link. The field reports a link's frames only while someone is. */
@Injectable()
export class Taps {
  private readonly links = new Map<Subscriber, string>();

  constructor(private readonly bus: Bus) {
    bus.subscribe('frames', (data) => {
      for (const [subscriber, link] of this.links) {
        if (link === data.link) subscriber.send({ event: 'frames', data });
      }
    });
  }

  async choose(subscriber: Subscriber, link: string | null): Promise<void> {
    if (link === (this.links.get(subscriber) ?? null)) return;
    if (link === null) this.links.delete(subscriber);
    else this.links.set(subscriber, link);
    // Asked before the tap opens, so that the recent frames come first and none comes twice.
    const recent = link === null ? undefined : this.bus.ask('recentFrames', link).catch(() => []);
    this.bus.publish('taps', [...new Set(this.links.values())]);
    const frames = await recent;
    if (frames && this.links.get(subscriber) === link)
      subscriber.send({ event: 'frames', data: { link, frames } });
  }
}
