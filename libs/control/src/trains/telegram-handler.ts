import { type Fact, type Instant, trainNumberKey } from '@gwanje/contract';
import { type ElementRef, refKey } from '@gwanje/territory';
import type { TrainRegistry } from './train-registry';
import type { TrainFootprint } from './occupancy';
import { positionOn } from './position';

/** A telegram and the occupation of its track come in separate frames, in either order. */
export const TELEGRAM_TIMEOUT_MS = 3000;

/** Gives a train the number that it reported to a TWC station. That overrides the describer's number. */
export class TelegramHandler {
  private readonly waiting = new Map<string, { track: ElementRef; number: string; untilMs: number }>();

  constructor(private readonly registry: TrainRegistry) {}

  observe(fact: Fact, now: Instant): void {
    if (fact.type !== 'telegram' || fact.number === undefined) return;
    const track = { station: fact.station, id: fact.id };
    const untilMs = now.monotonicMs + TELEGRAM_TIMEOUT_MS;
    this.waiting.set(refKey(track), { track, number: fact.number, untilMs });
  }

  /** Call after the describer has settled. */
  settle(now: Instant): void {
    const { occupancy } = this.registry;
    for (const [key, { track, number, untilMs }] of this.waiting) {
      const [only, another] = occupancy.on(key).filter(({ state }) => state === 'present');
      const late = now.monotonicMs >= untilMs;
      if (!only && !late) continue;
      this.waiting.delete(key);
      const footprint =
        only ??
        (occupancy.unexplainedTracks.has(key) ? this.registry.enter([positionOn(track)], now) : undefined);
      // With two trains on the track, there is no telling which one sent the telegram.
      if (footprint && !another) this.identify(footprint, number, now);
    }
  }

  private identify(footprint: TrainFootprint, number: string, now: Instant): void {
    const { registry } = this;
    const train = registry.trainOf(footprint);
    for (const other of registry.withNumber(number))
      if (other !== footprint && other.state !== 'present') registry.end(other, 'deleted', now);
    if (trainNumberKey(train.number) !== trainNumberKey(number)) {
      const inRun = registry.matchRun(footprint, number, now);
      registry.write(footprint, 'identified', { number, temporary: false, doubt: null, ...inRun }, now);
    } else if (train.doubt && registry.withNumber(number).length === 1) {
      registry.write(footprint, 'identified', { doubt: null }, now);
    }
    registry.flagDuplicates(footprint, now);
  }
}
