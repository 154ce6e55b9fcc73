import { audienceOf, type Fact } from '@gwanje/contract';
import type { Subscriber } from './subscriber';

/** Train facts are frequent, so one for a station that is not being watched waits for the next message. */
const canWait = (fact: Fact, { watched }: Subscriber): boolean =>
  fact.type === 'train' && !watched.has(fact.train.station);

/** The feed's subscribers, and the stations that each is watching. */
export class FeedSubscriptions {
  readonly all = new Set<Subscriber>();
  private readonly watchers = new Map<string, Set<Subscriber>>();

  watch(subscriber: Subscriber, codes: readonly string[]): void {
    for (const code of subscriber.watched) this.watchers.get(code)?.delete(subscriber);
    subscriber.watched = new Set(codes);
    for (const code of codes)
      this.watchers.set(code, (this.watchers.get(code) ?? new Set<Subscriber>()).add(subscriber));
  }

  remove(subscriber: Subscriber): void {
    this.watch(subscriber, []);
    this.all.delete(subscriber);
  }

  /** Each fact is serialised once, however many subscribers receive it. */
  broadcast(facts: readonly Fact[]): void {
    const toFlush = new Set<Subscriber>();
    for (const fact of facts) {
      let json: string | undefined;
      for (const subscriber of this.recipientsOf(fact) ?? []) {
        subscriber.queue((json ??= JSON.stringify(fact)));
        if (!canWait(fact, subscriber)) toFlush.add(subscriber);
      }
    }
    for (const subscriber of toFlush) subscriber.flush();
  }

  private recipientsOf(fact: Fact): Set<Subscriber> | undefined {
    const audience = audienceOf(fact);
    if (audience === 'all') return this.all;
    return audience === 'watchers' && 'station' in fact ? this.watchers.get(fact.station) : undefined;
  }
}
