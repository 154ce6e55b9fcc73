import 'reflect-metadata';
import { MIGRATIONS } from '@gwanje/migrations';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { ENTITIES } from './entities';
import { asStoreError, messageOf, StoreError } from './store-error';

export { DataSource as Database };

export const CONNECT_TIMEOUT_MS = 5000;
const SETUP_LOCK = 4003;

/** Connects, and brings the schema up to date. */
export async function openDatabase(url: string): Promise<DataSource> {
  const database = await connectDatabase(url);
  try {
    await withSetupLock(database, async () => {
      await appliedMigrations(database);
      await database.runMigrations({ transaction: 'all' });
    });
    return database;
  } catch (error) {
    await database.destroy();
    throw asStoreError(error, 'cannot set up the database');
  }
}

/** Runs set-up work under an advisory lock, because a cluster's nodes may start at the same moment. */
export function withSetupLock<Result>(database: DataSource, work: () => Promise<Result>): Promise<Result> {
  return database.transaction(async (manager) => {
    await manager.query('SELECT pg_advisory_xact_lock($1)', [SETUP_LOCK]);
    return work();
  });
}

/** Connects without running migrations. */
export async function connectDatabase(url: string, migrations = MIGRATIONS): Promise<DataSource> {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new StoreError('the database URL must start with postgres://');
  try {
    return await new DataSource({
      type: 'postgres',
      driver: pg,
      url,
      applicationName: 'gwanje',
      connectTimeoutMS: CONNECT_TIMEOUT_MS,
      entities: ENTITIES,
      migrations,
      synchronize: false,
      installExtensions: false,
      // The pool replaces an idle connection that breaks. Reporting an outage is left to the journal.
      poolErrorHandler: () => undefined,
    }).initialize();
  } catch (error) {
    throw new StoreError(
      `cannot connect to the database at ${withoutPassword(url)}: ${messageOf(error)}; start PostgreSQL there, or mend --database-url`,
    );
  }
}

/** The names of the applied migrations, oldest first. Throws if this release must not use the database. */
export async function appliedMigrations(database: DataSource): Promise<string[]> {
  const [found] = await database.query<{ encoding: string; migrated: boolean }[]>(
    `SELECT current_setting('server_encoding') AS encoding, to_regclass('migrations') IS NOT NULL AS migrated`,
  );
  if (found && found.encoding !== 'UTF8' && found.encoding !== 'SQL_ASCII') {
    throw new StoreError(`the database's encoding is ${found.encoding}; create it with ENCODING 'UTF8'`);
  }
  if (!found?.migrated) return [];
  const known = MIGRATIONS.map((Migration) => new Migration().name);
  const applied = await database.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
  const unknown = applied.find(({ name }) => !known.includes(name));
  if (unknown) {
    throw new StoreError(
      `the database was written by a newer release of Gwanje, or by another program (it has the migration ${unknown.name}); upgrade Gwanje`,
    );
  }
  return applied.map(({ name }) => name);
}

function withoutPassword(url: string): string {
  if (!URL.canParse(url)) return 'the given URL';
  const { host, pathname } = new URL(url);
  return host + pathname;
}
