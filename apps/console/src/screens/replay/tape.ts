import { type Fact, type ReplaySnapshot, subjectOf, territoryAfter, UNLISTED_TYPES } from '@gwanje/contract';
import { Readings } from '../../source/readings';
import type { Archive, Stations } from './archive';

const FACTS_PER_READ = 2000;
/** Stations' reports are stamped where they are heard, so their times can be a little out of order. */
const CLOCK_STEP_MS = 5000;

/** Whether stepping stops at a fact: history lists it, and it concerns these stations or none. */
export function isEvent(fact: Fact, stations: Stations): boolean {
  const { station } = subjectOf(fact);
  return !UNLISTED_TYPES.includes(fact.type) && (!station || (stations?.includes(station) ?? true));
}

/** A snapshot of some stations, and the facts after it, which are folded by the code that folds the live feed. */
export class Tape {
  readonly readings = new Readings('notRecorded');
  readonly territory: number;
  /** The last fact folded in. */
  seq: number;
  at: number;
  /** Another territory came into force with the last fact, so nothing later can be folded here. */
  outdated = false;
  /** The server's time when it last had no more facts to give. Null while it has. */
  completeUntil: number | null = null;
  private ahead: Fact[] = [];
  private lastFactAt = -Infinity;
  private reading?: Promise<number>;

  constructor(
    private readonly archive: Archive,
    readonly stations: Stations,
    snapshot: ReplaySnapshot,
  ) {
    ({ territory: this.territory, seq: this.seq, at: this.at } = snapshot);
    for (const station of snapshot.stations) this.readings.set(station);
    this.readings.setLedger(snapshot.ledger);
  }

  /** True if little is left to play before `until`. */
  runsLow(until: number): boolean {
    return (
      this.ahead.length < FACTS_PER_READ && (this.completeUntil ?? this.ahead.at(-1)?.at ?? -Infinity) < until
    );
  }

  /** Gives the number of facts that came. */
  readOn(): Promise<number> {
    const after = this.ahead.at(-1)?.seq ?? this.seq;
    return (this.reading ??= this.archive
      .facts({ after, limit: FACTS_PER_READ }, this.stations)
      .then(({ facts, completeUntil }) => {
        this.ahead.push(...facts);
        this.completeUntil = completeUntil;
        return facts.length;
      })
      .finally(() => (this.reading = undefined)));
  }

  /** Moves towards a time, but never past what has been read. */
  playTo(until: number): void {
    for (let next = this.ahead[0]; next && next.at <= until && !this.outdated; next = this.ahead[0]) {
      const steppedBack = next.at < this.lastFactAt - CLOCK_STEP_MS;
      this.step();
      // The time that the clock went through again is played again, and not rushed through.
      if (steppedBack) return;
    }
    if (this.outdated) return;
    this.at = Math.max(
      this.at,
      this.ahead.length > 0 ? until : Math.min(until, this.completeUntil ?? this.at),
    );
  }

  /** Folds the next fact, if it has been read. */
  step(): Fact | undefined {
    const fact = this.ahead.shift();
    if (!fact) return undefined;
    this.readings.apply(fact);
    this.seq = fact.seq;
    this.at = this.lastFactAt = fact.at;
    this.outdated = (territoryAfter(fact) ?? this.territory) !== this.territory;
    return fact;
  }
}
