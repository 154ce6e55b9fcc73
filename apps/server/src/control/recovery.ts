import type { LedgerSnapshot } from '@gwanje/contract';
import { type RecoveredState, RECENT_COMMAND_LIMITS } from '@gwanje/control';
import { commandsToRecall, type Database, type Journal, Moment, Timetables } from '@gwanje/store';
import type { TerritoryInForce } from '../common/territory/territory-cache';
import { loadImportedTimetable } from '../common/territory/imported-timetable';

/** The state at the journal's last fact. `version` is that of the territory then in force. */
export interface JournalEnd {
  state: Moment;
  ledger: LedgerSnapshot;
  version?: number;
  crashedAt?: number;
}

export async function readJournalEnd(
  database: Database,
  { seq, recordedUntil }: Journal['start'],
): Promise<JournalEnd> {
  const moment = await Moment.after(database, seq);
  const [last, { ledger, territory: version }] = await Promise.all([moment.fact(), moment.ledger()]);
  const stoppedCleanly = !last || (last.type === 'server' && last.state === 'stopped');
  return {
    state: moment,
    ledger: ledger.snapshot(),
    version,
    crashedAt: stoppedCleanly ? undefined : recordedUntil,
  };
}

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
    commands: await commandsToRecall(
      database,
      Date.now() - RECENT_COMMAND_LIMITS.ms,
      RECENT_COMMAND_LIMITS.commands,
    ),
    stations: await state.stations(comparable),
    ledger,
    timetable: (await loadImportedTimetable(new Timetables(database), territory))?.timetable,
  };
}
