import {
  type Entries,
  type EntryType,
  type Fact,
  Ledger,
  type LedgerSnapshot,
  type StationSnapshot,
  StationState,
  type StationStatus,
  type UnknownCause,
} from '@gwanje/contract';
import type { StationReading } from './railway-source';

/** Folds snapshots and facts into station readings and the ledger. A station with no snapshot is unknown. */
export class ReadingStore {
  private readonly states = new Map<string, StationState>();
  private readonly readings = new Map<string, StationReading>();
  private since = 0;
  private ledger = new Ledger();
  private readonly lists = new Map<string, readonly unknown[]>();

  constructor(private readonly defaultCause: UnknownCause = 'disconnected') {}

  of(code: string): StationReading {
    let reading = this.readings.get(code);
    if (!reading) {
      const state = this.states.get(code) ?? new StationState(code, this.defaultCause, this.since);
      const { status, ldts, numbers } = state;
      reading = { status, ldts, numbers, raw: (id) => state.raw(id) };
      this.readings.set(code, reading);
    }
    return reading;
  }

  entries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
    if (!this.lists.has(type)) this.lists.set(type, [...this.ledger.of(type).values()]);
    return this.lists.get(type) as readonly Entries[Type][];
  }

  setLedger(snapshot: LedgerSnapshot): void {
    this.ledger = new Ledger(snapshot);
    this.lists.clear();
  }

  set(snapshot: StationSnapshot): void {
    this.states.set(snapshot.code, StationState.from(snapshot));
    this.readings.delete(snapshot.code);
  }

  /** Sets a station's status, and clears its elements' states. */
  setStatus(status: StationStatus): void {
    this.set({ ...status, picture: [], ldts: null });
  }

  apply(fact: Fact): void {
    if (fact.type === 'ledger') return this.setLedger(fact.entries);
    if (this.ledger.apply(fact)) return void this.lists.delete(fact.type);
    if (fact.type === 'command') return;
    const codes = 'station' in fact && fact.station ? [fact.station] : this.states.keys();
    for (const code of codes) {
      this.states.get(code)?.apply(fact);
      this.readings.delete(code);
    }
  }

  forgetAll(since: number): void {
    for (const state of this.states.values()) state.markUnknown('disconnected', since);
    this.since = since;
    this.states.clear();
    this.readings.clear();
  }
}
