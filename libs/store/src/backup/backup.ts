import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { appliedMigrations, connectDatabase } from '../database';
import { StoreError } from '../store-error';
import { zipStreams } from './archive';
import { zipEntryName, type BackupManifest, MANIFEST_ENTRY, PORTABLE_SETTINGS, TABLES } from './manifest';

const COLUMNS = `
  SELECT name, array(SELECT attname::text FROM pg_attribute WHERE attrelid = to_regclass(name) AND attnum > 0 AND NOT attisdropped ORDER BY attnum) AS columns
  FROM unnest($1::text[]) WITH ORDINALITY AS given (name, place) WHERE to_regclass(name) IS NOT NULL ORDER BY place`;

/** Writes the database as it stands at one instant. A running centre is not held up, and nothing is migrated. */
export async function writeBackup(databaseUrl: string, output: Writable): Promise<BackupManifest> {
  const database = await connectDatabase(databaseUrl);
  const runner = database.createQueryRunner();
  try {
    const migrations = await appliedMigrations(database);
    if (migrations.length === 0) throw new StoreError('that database holds no control centre');
    const client = (await runner.connect()) as pg.Client;
    // The lock comes before the snapshot, so that retention cannot drop a day that the snapshot lists.
    await client.query(
      `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${PORTABLE_SETTINGS}; LOCK journal IN ACCESS SHARE MODE`,
    );
    const manifest: BackupManifest = {
      gwanjeBackup: 1,
      createdAt: new Date().toISOString(),
      migrations,
      tables: (await client.query<BackupManifest['tables'][number]>(COLUMNS, [TABLES])).rows,
      seq: Number((await client.query<{ seq: string }>('SELECT seq FROM journal_head')).rows[0]?.seq),
    };
    await pipeline(zipOf(client, manifest), output);
    return manifest;
  } finally {
    await database.destroy();
  }
}

function zipOf(client: pg.Client, manifest: BackupManifest): AsyncIterable<Uint8Array> {
  const tables = manifest.tables.map(({ name, columns }): [string, () => Readable] => {
    const sql = `COPY (SELECT ${columns.map(pg.escapeIdentifier).join(', ')} FROM ${name}) TO STDOUT`;
    return [zipEntryName(name), () => client.query(copyTo(sql))];
  });
  const json = Buffer.from(JSON.stringify(manifest, null, 2));
  return zipStreams([[MANIFEST_ENTRY, () => Readable.from(json)], ...tables]);
}
