import { type Past, RECALL } from '@gwanje/control';
import { commandsToRecall, type Database, type Journal, Moment, Timetables } from '@gwanje/store';
import type { TerritoryInForce } from '../territory/territories.service';
import { importedTimetable } from '../timetable/imported';

/** Reads what a starting control role must know of earlier runs. */
export async function recallPast(
  database: Database,
  journal: Journal,
  { territory, version }: TerritoryInForce,
): Promise<Past> {
  const { seq: lastSeq, recordedUntil } = journal.start;
  const end = await Moment.after(database, lastSeq);
  const [last, { ledger, territory: versionThen }] = await Promise.all([end.fact(), end.ledger()]);
  const stoppedCleanly = !last || (last.type === 'server' && last.state === 'stopped');
  // Under another territory the same ID may be another element, so its old state says nothing.
  const comparable = versionThen === version ? territory.stations.map(({ code }) => code) : [];
  return {
    lastSeq,
    crashedAt: stoppedCleanly ? undefined : recordedUntil,
    commands: await commandsToRecall(database, Date.now() - RECALL.ms, RECALL.commands),
    stations: await end.stations(comparable),
    ledger: ledger.snapshot(),
    timetable: (await importedTimetable(new Timetables(database), territory))?.timetable,
  };
}
