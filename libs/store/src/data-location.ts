import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase } from './database';
import { FolderInUseError, lockFolder } from './folder-lock';
import { Journal } from './journal/journal';
import { EmbeddedPostgres, embeddedUrl } from './postgres/embedded';
import { StoreError } from './store-error';

/** Where a centre keeps its data: in the external PostgreSQL at the URL, or else in the embedded one in the folder. */
export interface DataLocation {
  folder: string;
  databaseUrl?: string;
}

/**
 * Runs a tool against the centre's database, whether or not the centre is running. If necessary it starts the embedded
 * PostgreSQL and, for an `existing` centre, first stores whatever a crash left in the spool.
 */
export async function withDatabaseOf<Result>(
  { folder, databaseUrl }: DataLocation,
  mode: 'existing' | 'new',
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  if (databaseUrl !== undefined) return work(databaseUrl);
  if (mode === 'existing' && !existsSync(join(folder, 'postgres'))) {
    throw new StoreError(
      `${folder} holds no database; name the centre's folder with --data, or give --database-url`,
    );
  }
  let unlock: () => void;
  try {
    unlock = await lockFolder(folder);
  } catch (error) {
    const running = error instanceof FolderInUseError ? embeddedUrl(folder) : undefined;
    if (running) return work(running);
    throw error;
  }
  let postgres: EmbeddedPostgres | undefined;
  try {
    postgres = await EmbeddedPostgres.start(folder);
    if (mode === 'existing' && existsSync(join(folder, 'spool'))) {
      await (await openDatabase(postgres.url)).destroy();
      await Journal.drain({ databaseUrl: postgres.url, folder });
    }
    return await work(postgres.url);
  } finally {
    await postgres?.stop();
    unlock();
  }
}
