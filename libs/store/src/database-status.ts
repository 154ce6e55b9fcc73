import type { Database } from './database';
import { JournalHead } from './entities';
import type { JournalPosition } from './journal/writer';

export async function readJournalHead(database: Database): Promise<JournalPosition> {
  const { id, seq, at } = await database.manager.findOneByOrFail(JournalHead, {});
  return { id, seq: Number(seq), at: at?.getTime() };
}

/** `oldest` is the first day of history. */
export async function describeDatabase(
  database: Database,
): Promise<{ version: string; bytes: number; oldest: Date | null }> {
  const [found] = await database.query<[{ version: string; bytes: number; oldest: Date | null }]>(`
    SELECT current_setting('server_version') AS version, pg_database_size(current_database())::float8 AS bytes,
      (SELECT min(day) FROM journal_days) AS oldest`);
  return found;
}
