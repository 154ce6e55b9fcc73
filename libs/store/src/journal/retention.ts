import type { Database } from '../database';
import { SeqTimeIndex } from '../reading/seq-time-index';
import { selectFacts, WhereClause } from '../reading/journal-query';
import { DAY_MS, dayOf, partitionName } from './partitions';

/** Drops the partitions that are wholly older than `keepDays`. If it dropped any, returns the new start of history. */
export async function dropOldHistory(
  database: Database,
  keepDays: number,
  now: number,
): Promise<number | undefined> {
  const { days } = await SeqTimeIndex.load(database);
  const [checkpoint] = await selectFacts(database, new WhereClause().oneOf('type', ['ledger']), 'DESC', 1);
  // The last `keepDays` partitions stay whatever the date, so a clock that jumps ahead costs one day at most.
  const old = days
    .slice(0, -keepDays)
    .filter(({ start, last }) => start + DAY_MS <= now - keepDays * DAY_MS && last < (checkpoint?.seq ?? 0));

  for (const { start } of old) {
    await database.transaction(async (manager) => {
      const range = [new Date(start), new Date(start + DAY_MS)];
      // New facts queue behind this lock request, so it must time out soon. A running backup can block it for long.
      await manager.query(`SET LOCAL lock_timeout = '1s'`);
      await manager.query(`DROP TABLE IF EXISTS ${partitionName(dayOf(start))}`);
      await manager.query('DELETE FROM journal_days WHERE day >= $1 AND day < $2', range);
      await manager.query('DELETE FROM journal_slices WHERE slice >= $1 AND slice < $2', range);
      await manager.query(
        'DELETE FROM commands WHERE created_at >= $1 AND created_at < $2 AND NOT pending',
        range,
      );
    });
  }
  const last = old.at(-1);
  return last && last.start + DAY_MS;
}
