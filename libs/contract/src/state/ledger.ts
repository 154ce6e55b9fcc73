import type { Entries, EntryFact, EntryType, LedgerSnapshot } from '../facts/entries';
import type { Fact } from '../facts/fact';
import { ENTRY_TYPES } from '../facts/registry';

type Entry = Entries[EntryType];

/** The current entries, folded from facts. Restart, replay and the console all use this class. */
export class Ledger {
  private readonly tables = new Map<string, Map<string, Entry>>(ENTRY_TYPES.map((type) => [type, new Map()]));

  constructor(snapshot: LedgerSnapshot = {}) {
    this.replace(snapshot);
  }

  /** The entries of one type, by ID. The map is always the same object; an entry is replaced when it changes. */
  of<Type extends EntryType>(type: Type): ReadonlyMap<string, Entries[Type]> {
    return this.tables.get(type) as Map<string, Entries[Type]>;
  }

  get size(): number {
    return ENTRY_TYPES.reduce((sum, type) => sum + this.of(type).size, 0);
  }

  /** Returns true if the fact is of a type that folds into the ledger. */
  apply(fact: Fact): boolean {
    if (fact.type === 'ledger') this.replace(fact.entries);
    const table = this.tables.get(fact.type);
    if (!table) return fact.type === 'ledger';
    const { ended, [fact.type as EntryType]: entry } = fact as unknown as EntryFact<EntryType>;
    if (ended) table.delete(entry.id);
    else table.set(entry.id, entry);
    return true;
  }

  snapshot(): LedgerSnapshot {
    return Object.fromEntries(ENTRY_TYPES.map((type) => [type, [...this.of(type).values()]]));
  }

  replace(snapshot: LedgerSnapshot): void {
    for (const [type, table] of this.tables) {
      table.clear();
      for (const entry of snapshot[type as EntryType] ?? []) table.set(entry.id, entry);
    }
  }
}
