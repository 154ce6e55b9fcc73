import type { Fact, FactBody } from '@gwanje/contract';
import type { EffectBuffer } from './centre/effects';
import type { RailwayModel } from './railway-model';

/** Workers' reports can arrive this far out of order. A larger step back is a clock change, and is kept. */
const MAX_REORDER_MS = 1000;

/** Numbers each fact, applies it to the railway model, and adds it to the effects. */
export class FactLog {
  private lastAt = -Infinity;
  private readonly listeners: ((fact: Fact) => void)[] = [];

  constructor(
    private readonly railway: RailwayModel,
    private readonly effects: EffectBuffer,
    private seq: number,
  ) {}

  get nextSeq(): number {
    return this.seq + 1;
  }

  /** A listener sees the railway just after each fact, and may add facts of its own. */
  listen(listener: (fact: Fact) => void): void {
    this.listeners.push(listener);
  }

  add(body: FactBody, at: number): void {
    this.addInPlace(Object.assign({}, body, { seq: 0, at }));
  }

  /** Like `add`, but numbers the given object itself, since copying every indication is too slow. */
  addInPlace(fact: Fact): void {
    if (fact.at > this.lastAt || fact.at < this.lastAt - MAX_REORDER_MS) this.lastAt = fact.at;
    fact.seq = ++this.seq;
    fact.at = this.lastAt;
    this.railway.apply(fact);
    this.effects.pending.facts.push(fact);
    for (const listener of this.listeners) listener(fact);
  }
}
