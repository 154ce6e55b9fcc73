import type { LedgerSnapshot } from '@gwanje/contract';
import { RECENT_COMMAND_LIMITS, type RecoveredState } from '@gwanje/control';
import { findCommandsToRecover, type Database, type Journal, StateAtSeq } from '@gwanje/store';
import { loadImportedTimetable } from '../common/territory/imported-timetable';
import type { TerritoryInForce } from '../common/territory/territory-cache';

/** The state at the journal's last fact. `version` is that of the territory then in force. */
interface JournalEnd {
  state: StateAtSeq;
  ledger: LedgerSnapshot;
  version?: number;
  crashedAt?: number;
}

export async function readJournalEnd(
  database: Database,
  { seq, recordedUntil }: Journal['start'],
): Promise<JournalEnd> {
  const state = await StateAtSeq.after(database, seq);
  const [last, { ledger, territory: version }] = await Promise.all([state.fact(), state.ledger()]);
  const stoppedCleanly = !last || (last.type === 'server' && last.state === 'stopped');
  return { state, ledger: ledger.snapshot(), version, crashedAt: stoppedCleanly ? undefined : recordedUntil };
}

export const readRecentCommands = (database: Database): ReturnType<typeof findCommandsToRecover> =>
  findCommandsToRecover(database, Date.now() - RECENT_COMMAND_LIMITS.ms, RECENT_COMMAND_LIMITS.commands);

/** Reads the state that the control role needs from earlier runs. */
export async function recoverState(
  database: Database,
  { state, ledger, version: lastVersion, crashedAt }: JournalEnd,
  { territory, version }: TerritoryInForce,
): Promise<RecoveredState> {
  // In another territory the same ID may be another element, so old states are not restored.
  const comparable = lastVersion === version ? territory.stations.map(({ code }) => code) : [];
  return {
    lastSeq: state.seq,
    crashedAt,
    commands: await readRecentCommands(database),
    stations: await state.stations(comparable),
    ledger,
    timetable: (await loadImportedTimetable(database, territory))?.timetable,
  };
}
