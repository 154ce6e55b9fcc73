import type { Fact } from '@gwanje/contract';
import { decodeState, type SwitchPosition } from '@gwanje/protocol';
import { refKey } from '@gwanje/territory';
import type { FactLog } from '../fact-log';

/** Anything longer was a failure, or a step of the clock. */
const MAX_THROW_MS = 60_000;

const restingPosition = (raw: number): SwitchPosition | null => {
  const { position, movingNormal, movingReverse } = decodeState('switch', raw);
  return movingNormal || movingReverse ? null : position;
};

/** Times each switch from leaving one position to being detected in the other. */
export class ThrowTimer {
  private readonly moving = new Map<string, { station: string; from: SwitchPosition; at: number }>();

  constructor(private readonly log: FactLog) {}

  observe(fact: Fact): void {
    if (fact.type === 'link') {
      for (const [key, { station }] of this.moving) if (station === fact.station) this.moving.delete(key);
    }
    if (fact.type !== 'indication' || fact.kind !== 'switch') return;
    const { station, id, element, raw, previous, at } = fact;
    const key = refKey(fact);
    // The time of a change is known only if an update reported it.
    if (fact.foundByScan || fact.backlog || previous === null) return void this.moving.delete(key);

    const [from, to] = [restingPosition(previous), restingPosition(raw)];
    if (from && !to) this.moving.set(key, { station, from, at });
    const start = to && this.moving.get(key);
    if (!start) return;
    this.moving.delete(key);
    const ms = at - start.at;
    if (to !== start.from && ms > 0 && ms <= MAX_THROW_MS) {
      this.log.add({ type: 'throw', station, id, kind: 'switch', element, to, ms }, at);
    }
  }
}
