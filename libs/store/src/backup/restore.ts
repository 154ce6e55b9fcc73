import { pipeline } from 'node:stream/promises';
import { MIGRATIONS } from '@gwanje/migrations';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MigrationExecutor } from 'typeorm';
import { appliedMigrations, connectDatabase, openDatabase } from '../database';
import { createPartitionSql, dayOf } from '../journal/partitions';
import { StoreError } from '../store-error';
import { BackupArchive } from './archive';
import { zipEntryName, type BackupManifest, PORTABLE_SETTINGS } from './manifest';

/** An open backup file whose manifest this release can restore. */
export class Backup {
  private constructor(
    private readonly archive: BackupArchive,
    readonly manifest: BackupManifest,
  ) {}

  static async open(path: string): Promise<Backup> {
    const archive = await BackupArchive.open(path);
    try {
      const manifest = await archive.manifest();
      const known = MIGRATIONS.map((Migration) => new Migration().name);
      if (manifest.gwanjeBackup !== 1 || manifest.migrations.some((name) => !known.includes(name))) {
        throw new StoreError(`${path} was made by a newer release of Gwanje; upgrade Gwanje to restore it`);
      }
      return new Backup(archive, manifest);
    } catch (error) {
      archive.close();
      throw error;
    }
  }

  /** Restores everything or nothing. The database must not hold a control centre yet. */
  async restore(databaseUrl: string): Promise<void> {
    const database = await connectDatabase(databaseUrl, MIGRATIONS.slice(0, this.manifest.migrations.length));
    const runner = database.createQueryRunner();
    try {
      if ((await appliedMigrations(database)).length > 0) {
        throw new StoreError(
          'that database already holds a control centre; restore into a new folder or database',
        );
      }
      await runner.startTransaction();
      await runner.query(PORTABLE_SETTINGS);
      await new MigrationExecutor(database, runner).executePendingMigrations();
      for (const table of this.manifest.tables)
        await this.loadTable((await runner.connect()) as pg.Client, table);
      await runner.commitTransaction();
      await runner.query('ANALYZE journal');
    } finally {
      await database.destroy();
    }
    await (await openDatabase(databaseUrl)).destroy();
  }

  close(): void {
    this.archive.close();
  }

  private async loadTable(
    client: pg.Client,
    { name, columns }: BackupManifest['tables'][number],
  ): Promise<void> {
    const table = pg.escapeIdentifier(name);
    if (name === 'journal') {
      const { rows } = await client.query<{ day: Date }>('SELECT day FROM journal_days');
      for (const { day } of rows) await client.query(createPartitionSql(dayOf(day.getTime())));
    }
    // A migration may have inserted an initial row.
    await client.query(`DELETE FROM ${table}`);
    const quoted = columns.map(pg.escapeIdentifier);
    await pipeline(
      this.archive.read(zipEntryName(name)),
      client.query(copyFrom(`COPY ${table} (${quoted.join(', ')}) FROM STDIN`)),
    );
    for (const [index, column] of columns.entries()) {
      const { rows } = await client.query<{ name: string | null }>(
        'SELECT pg_get_serial_sequence($1, $2) AS name',
        [table, column],
      );
      const sequence = rows[0]?.name;
      if (sequence) await client.query(`SELECT setval($1, max(${quoted[index]})) FROM ${table}`, [sequence]);
    }
  }
}
