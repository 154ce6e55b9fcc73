import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase } from './database';
import { FolderInUse, lockFolder } from './folder-lock';
import { Journal } from './journal/journal';
import { EmbeddedPostgres, embeddedUrl } from './postgres/embedded';
import { StoreError } from './store-error';

/** Where a centre keeps its data: an external PostgreSQL, or else its own in the folder. */
export interface Site {
  folder: string;
  databaseUrl?: string;
}

/**
 * Lends a tool the site's database, whether or not the centre is running. Our own PostgreSQL is started for the
 * purpose if need be and, in an `existing` site, first given whatever a crash left in the spool.
 */
export async function withDatabaseOf<Result>(
  { folder, databaseUrl }: Site,
  site: 'existing' | 'new',
  work: (databaseUrl: string) => Promise<Result>,
): Promise<Result> {
  if (databaseUrl !== undefined) return work(databaseUrl);
  if (site === 'existing' && !existsSync(join(folder, 'postgres'))) {
    throw new StoreError(
      `${folder} holds no database; name the centre's folder with --data, or give --database-url`,
    );
  }
  let unlock: () => void;
  try {
    unlock = await lockFolder(folder);
  } catch (error) {
    const running = error instanceof FolderInUse ? embeddedUrl(folder) : undefined;
    if (running) return work(running);
    throw error;
  }
  let postgres: EmbeddedPostgres | undefined;
  try {
    postgres = await EmbeddedPostgres.start(folder);
    if (site === 'existing' && existsSync(join(folder, 'spool'))) {
      await (await openDatabase(postgres.url)).destroy();
      await Journal.drain({ databaseUrl: postgres.url, folder });
    }
    return await work(postgres.url);
  } finally {
    await postgres?.stop();
    unlock();
  }
}
