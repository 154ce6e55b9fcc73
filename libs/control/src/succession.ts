import type { FactOf, StationState } from '@gwanje/contract';
import type { Territory, Timetable } from '@gwanje/territory';
import type { Open } from './commands/tracker';

/** A change of territory while running. */
export interface Succession {
  territory: Territory;
  version: number;
  /** One that was imported, resolved against the new territory. */
  timetable?: Timetable;
  user?: string;
  reason?: string;
}

/** What a centre hands to the one that takes its place, beyond what a restart would read from the journal. */
export interface Inheritance {
  change: Omit<FactOf<'territory'>, 'seq' | 'at'>;
  unbroken: ReadonlyMap<string, StationState>;
  open: readonly Open[];
}
