import 'reflect-metadata';
import { MIGRATIONS } from '@gwanje/migrations';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { ENTITIES } from './entities';
import { messageOf, StoreError } from './store-error';

export { DataSource as Database };

export const CONNECT_TIMEOUT_MS = 5000;
const SET_UP_LOCK = 4003;

/** Connects, and brings the schema up to date. */
export async function openDatabase(url: string): Promise<DataSource> {
  const database = await connectDatabase(url);
  try {
    await whileAlone(database, async () => {
      await appliedMigrations(database);
      await database.runMigrations({ transaction: 'all' });
    });
    return database;
  } catch (error) {
    await database.destroy();
    throw error instanceof StoreError
      ? error
      : new StoreError(`cannot set up the database: ${messageOf(error)}`);
  }
}

/** Nodes of a cluster may start at the same moment, and take turns at this. */
export function whileAlone<Result>(database: DataSource, work: () => Promise<Result>): Promise<Result> {
  return database.transaction(async (manager) => {
    await manager.query('SELECT pg_advisory_xact_lock($1)', [SET_UP_LOCK]);
    return work();
  });
}

/** Connects, and changes nothing. */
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
      // An idle connection that breaks is simply replaced. The journal reports an outage, once.
      poolErrorHandler: () => undefined,
    }).initialize();
  } catch (error) {
    throw new StoreError(
      `cannot connect to the database at ${withoutPassword(url)}: ${messageOf(error)}; start PostgreSQL there, or mend --database-url`,
    );
  }
}

/** Oldest first. It refuses a database that this release must not touch. */
export async function appliedMigrations(database: DataSource): Promise<string[]> {
  const [facts] = await database.query<{ encoding: string; migrated: boolean }[]>(
    `SELECT current_setting('server_encoding') AS encoding, to_regclass('migrations') IS NOT NULL AS migrated`,
  );
  if (facts && facts.encoding !== 'UTF8' && facts.encoding !== 'SQL_ASCII') {
    throw new StoreError(`the database's encoding is ${facts.encoding}; create it with ENCODING 'UTF8'`);
  }
  if (!facts?.migrated) return [];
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
