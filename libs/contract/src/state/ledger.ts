import type { Alarm, Flood } from '../api/alarms';
import type { AutoStation, AutoTrain, Stack } from '../api/auto';
import type { Area } from '../api/areas';
import type { Tag } from '../api/tags';
import type { Board } from '../api/tde';
import type { Amendment } from '../api/timetable';
import type { TodsAdvice } from '../api/tods';
import type { Train } from '../api/trains';
import type { Fact } from '../facts/fact';

/**
 * What the centre itself keeps, as opposed to what stations report. A fact of one of these types carries its entry
 * whole, in a field of the type's name, and `ended` if that takes the entry out.
 */
export interface Entries {
  alarm: Alarm;
  flood: Flood;
  train: Train;
  amendment: Amendment;
  board: Board;
  autoStation: AutoStation;
  autoTrain: AutoTrain;
  stack: Stack;
  tods: TodsAdvice;
  tag: Tag;
  area: Area;
}

export type EntryType = keyof Entries;

export const ENTRY_TYPES = [
  'alarm',
  'flood',
  'train',
  'amendment',
  'board',
  'autoStation',
  'autoTrain',
  'stack',
  'tods',
  'tag',
  'area',
] as const satisfies readonly EntryType[];

export type EntryFact<Type extends EntryType> = { type: Type; ended?: true } & Pick<Entries, Type>;

export type LedgerSnapshot = { [Type in EntryType]?: Entries[Type][] };

type Entry = Entries[EntryType];

/** The entries that stand, as the facts tell them. Restart, replay and the console all fold facts with this. */
export class Ledger {
  private readonly tables = new Map<string, Map<string, Entry>>(ENTRY_TYPES.map((type) => [type, new Map()]));

  constructor(snapshot: LedgerSnapshot = {}) {
    this.replace(snapshot);
  }

  /** By ID. The map stays the same object, and each entry is replaced when it changes. */
  of<Type extends EntryType>(type: Type): ReadonlyMap<string, Entries[Type]> {
    return this.tables.get(type) as Map<string, Entries[Type]>;
  }

  get size(): number {
    return ENTRY_TYPES.reduce((sum, type) => sum + this.of(type).size, 0);
  }

  /** True if the fact concerned the ledger. */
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
