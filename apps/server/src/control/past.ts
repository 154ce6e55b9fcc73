import type { StationState } from '@gwanje/contract';
import { type Past, RECALL } from '@gwanje/control';
import {
  commandsToRecall,
  type Database,
  type Journal,
  JournalReader,
  TerritoryVersions,
} from '@gwanje/store';
import type { TerritoryInForce } from '../territory/territories.service';

/** Reads what a starting control role must know of earlier runs. */
export async function recallPast(
  database: Database,
  journal: Journal,
  { territory, version }: TerritoryInForce,
): Promise<Past> {
  const reader = new JournalReader(database);
  const { seq: lastSeq, recordedUntil } = journal.start;
  const last = await reader.lastFact();
  const stoppedCleanly = !last || (last.type === 'server' && last.state === 'stopped');

  // Under another territory the same ID may be another element, so its old state says nothing.
  const stations = new Map<string, StationState>();
  if (last && (await new TerritoryVersions(database).inForceAt(last.at)) === version) {
    await Promise.all(
      territory.stations.map(async ({ code }) =>
        stations.set(code, await reader.stationAfter(code, lastSeq)),
      ),
    );
  }
  const commands = await commandsToRecall(database, Date.now() - RECALL.ms, RECALL.commands);
  return { lastSeq, crashedAt: stoppedCleanly ? undefined : recordedUntil, commands, stations };
}
