import type { LedgerSnapshot } from '@gwanje/contract';
import { type RecoveredState, RECENT_COMMAND_LIMITS } from '@gwanje/control';
import { commandsToRecall, type Database, type Journal, Moment, Timetables } from '@gwanje/store';
import type { TerritoryInForce } from '../common/territory/keeper';
import { importedTimetable } from '../common/imported-timetable';

/** How the journal ends. `version` is that of the territory then in force. */
export interface Ending {
  moment: Moment;
  ledger: LedgerSnapshot;
  version?: number;
  crashedAt?: number;
}

export async function readEnding(
  database: Database,
  { seq, recordedUntil }: Journal['start'],
): Promise<Ending> {
  const moment = await Moment.after(database, seq);
  const [last, { ledger, territory: version }] = await Promise.all([moment.fact(), moment.ledger()]);
  const stoppedCleanly = !last || (last.type === 'server' && last.state === 'stopped');
  return {
    moment,
    ledger: ledger.snapshot(),
    version,
    crashedAt: stoppedCleanly ? undefined : recordedUntil,
  };
}

/** Reads what a starting control role must know of earlier runs. */
export async function recallPast(
  database: Database,
  { moment, ledger, version: versionThen, crashedAt }: Ending,
  { territory, version }: TerritoryInForce,
): Promise<RecoveredState> {
  // Under another territory the same ID may be another element, so its old state says nothing.
  const comparable = versionThen === version ? territory.stations.map(({ code }) => code) : [];
  return {
    lastSeq: moment.seq,
    crashedAt,
    commands: await commandsToRecall(
      database,
      Date.now() - RECENT_COMMAND_LIMITS.ms,
      RECENT_COMMAND_LIMITS.commands,
    ),
    stations: await moment.stations(comparable),
    ledger,
    timetable: (await importedTimetable(new Timetables(database), territory))?.timetable,
  };
}
