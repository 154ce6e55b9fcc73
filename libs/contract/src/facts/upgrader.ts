import type { AnyFactDescriptor, FactDescriptors } from './descriptor';
import type { Entries, EntryFact, EntryType, LedgerSnapshot } from './entries';
import type { Fact } from './fact';
import { FACT_DESCRIPTORS } from './registry';

/** Applies the descriptors' `upgrade` functions to what the store reads back. */
export class FactUpgrader {
  private readonly descriptors: Map<string, AnyFactDescriptor>;

  constructor(descriptors: FactDescriptors) {
    this.descriptors = new Map(Object.entries(descriptors));
  }

  upgrade(stored: Fact): Fact {
    const descriptor = this.descriptors.get(stored.type);
    const fact = descriptor?.upgrade?.(stored) ?? stored;
    if (fact.type === 'ledger') return { ...fact, entries: this.upgradeCheckpoint(fact.entries) };
    if (descriptor?.fold.into !== 'ledger' || !descriptor.fold.upgrade) return fact;
    const type = fact.type as EntryType;
    return { ...fact, [type]: this.upgradeEntry(type, (fact as unknown as EntryFact<EntryType>)[type]) };
  }

  upgradeEntry<Type extends EntryType>(type: Type, stored: Entries[Type]): Entries[Type] {
    const fold = this.descriptors.get(type)?.fold;
    return fold?.into === 'ledger' && fold.upgrade ? (fold.upgrade(stored) as Entries[Type]) : stored;
  }

  private upgradeCheckpoint(stored: LedgerSnapshot): LedgerSnapshot {
    const tables = Object.entries(stored) as [EntryType, Entries[EntryType][]][];
    return Object.fromEntries(
      tables.map(([type, entries]) => [type, entries.map((entry) => this.upgradeEntry(type, entry))]),
    );
  }
}

export const factUpgrader = new FactUpgrader(FACT_DESCRIPTORS);
