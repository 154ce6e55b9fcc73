import type { LedgerSnapshot, StationState } from '@gwanje/contract';
import type { Timetable } from '@gwanje/territory';
import type { RecordedCommand } from '../commands/recent-commands';

/** What a starting centre reads from the journal. */
export interface RecoveredState {
  lastSeq: number;
  /** The time of the last record, if the server ended without stopping. */
  crashedAt?: number;
  commands: readonly RecordedCommand[];
  stations: ReadonlyMap<string, StationState>;
  ledger: LedgerSnapshot;
  /** An imported timetable, which replaces the territory's own. */
  timetable?: Timetable;
}

/** The state of a centre that has never run. */
export const EMPTY_STATE: RecoveredState = { lastSeq: 0, commands: [], stations: new Map(), ledger: {} };
