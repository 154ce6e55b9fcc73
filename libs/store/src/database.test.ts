import { expect, test } from 'vitest';
import { sql } from '../../../testing/database';
import { TABLES } from './backup/manifest';
import { openDatabase } from './database';
import { createTestStore } from './testing/journal';

test('the entities are what the migrations make', async () => {
  const { database } = await createTestStore();
  const { upQueries } = await database.driver.createSchemaBuilder().log();
  expect(upQueries.map(({ query }) => query)).toEqual([]);
});

test('a backup lists every table', async () => {
  const { url } = await createTestStore();
  const tables = await sql(
    url,
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'migrations'`,
  );
  expect(tables.map(({ tablename }) => tablename).sort()).toEqual(TABLES.toSorted());
});

test('a database from a newer release is refused', async () => {
  const { url } = await createTestStore();
  await sql(url, `INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999')`);
  await expect(openDatabase(url)).rejects.toThrow(/newer release of Gwanje.*upgrade Gwanje/);
});

test('a database that cannot be reached is named without its password', async () => {
  const { relay } = await createTestStore();
  relay.cut();
  const { message } = await openDatabase(relay.url).then(
    () => new Error('opened'),
    (error: Error) => error,
  );
  expect(message).toContain(`cannot connect to the database at ${new URL(relay.url).host}`);
  expect(message).not.toContain(new URL(relay.url).password);
});
