import type { Fact, FactBody } from '@gwanje/contract';
import type { Plant } from './plant';

/** Reports from different workers cross on their way here. A larger step back is the clock's own, and is kept. */
const MOST_CROSSING_MS = 1000;

/** Numbers facts, applies them to the plant, and holds them until they are taken. */
export class FactLog {
  private waiting: Fact[] = [];
  private lastAt = -Infinity;
  private readonly listeners: ((fact: Fact) => void)[] = [];

  constructor(
    private readonly plant: Plant,
    private seq: number,
  ) {}

  get nextSeq(): number {
    return this.seq + 1;
  }

  /** A listener sees the plant just after each fact, and may add facts of its own. */
  listen(listener: (fact: Fact) => void): void {
    this.listeners.push(listener);
  }

  add(body: FactBody, at: number): void {
    this.addOwn(Object.assign({}, body, { seq: 0, at }));
  }

  /** Numbers the very object that it is given. Copying costs too much for the commonest facts. */
  addOwn(fact: Fact): void {
    if (fact.at > this.lastAt || fact.at < this.lastAt - MOST_CROSSING_MS) this.lastAt = fact.at;
    fact.seq = ++this.seq;
    fact.at = this.lastAt;
    this.plant.apply(fact);
    this.waiting.push(fact);
    for (const listener of this.listeners) listener(fact);
  }

  take(): Fact[] {
    const facts = this.waiting;
    this.waiting = [];
    return facts;
  }
}
