import { type Fact, type ReplaySnapshot, subjectOf, territoryAfter, UNLISTED_TYPES } from '@gwanje/contract';
import { ReadingStore } from '../../state/reading-store';
import type { ReplayApi, StationFilter } from './replay-api';

const FACTS_PER_READ = 2000;
/** Reports are timestamped where they are received, so times can be out of order by up to this much. */
const CLOCK_STEP_MS = 5000;

/** Whether stepping stops at a fact: it is listed in history, and concerns these stations or no station. */
export function isEvent(fact: Fact, stations: StationFilter): boolean {
  const { station } = subjectOf(fact);
  return !UNLISTED_TYPES.includes(fact.type) && (!station || (stations?.includes(station) ?? true));
}

/** A snapshot of some stations and the facts after it, folded by the same code as the live feed. */
export class ReplayBuffer {
  readonly readings = new ReadingStore('notRecorded');
  readonly territory: number;
  /** The sequence number of the last fact applied. */
  seq: number;
  at: number;
  /** True if the last fact changed the territory. Later facts then need a new snapshot. */
  outdated = false;
  /** The server's time when it last had no more facts. Null while it has more. */
  completeUntil: number | null = null;
  private ahead: Fact[] = [];
  private lastFactAt = -Infinity;
  private reading?: Promise<number>;

  constructor(
    private readonly api: ReplayApi,
    readonly stations: StationFilter,
    snapshot: ReplaySnapshot,
  ) {
    this.territory = snapshot.territory;
    this.seq = snapshot.seq;
    this.at = snapshot.at;
    for (const station of snapshot.stations) this.readings.set(station);
    this.readings.setLedger(snapshot.ledger);
  }

  /** Whether more facts must be read to play up to `until`. */
  runsLow(until: number): boolean {
    const readUntil = this.completeUntil ?? this.ahead.at(-1)?.at ?? -Infinity;
    return this.ahead.length < FACTS_PER_READ && readUntil < until;
  }

  /** Fetches the next facts, and returns how many came. */
  readAhead(): Promise<number> {
    const after = this.ahead.at(-1)?.seq ?? this.seq;
    return (this.reading ??= this.api
      .facts({ after, limit: FACTS_PER_READ }, this.stations)
      .then(({ facts, completeUntil }) => {
        this.ahead.push(...facts);
        this.completeUntil = completeUntil;
        return facts.length;
      })
      .finally(() => (this.reading = undefined)));
  }

  /** Advances toward a time, but never past the facts that have been read. */
  playTo(until: number): void {
    for (let next = this.ahead[0]; next && next.at <= until && !this.outdated; next = this.ahead[0]) {
      const steppedBack = next.at < this.lastFactAt - CLOCK_STEP_MS;
      this.step();
      // The clock was set back here. Stop, so that the repeated period plays at normal speed.
      if (steppedBack) return;
    }
    if (this.outdated) return;
    const readUntil = this.ahead.length > 0 ? Infinity : (this.completeUntil ?? this.at);
    this.at = Math.max(this.at, Math.min(until, readUntil));
  }

  /** Applies the next fact, if one has been read. */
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
