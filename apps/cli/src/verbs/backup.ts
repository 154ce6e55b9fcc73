import { createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { UserError } from '@gwanje/texts';
import { Command } from 'commander';
import { fileError } from '../files';
import { databaseOption, dataOption } from '../serving/options';
import { type DatabaseFlags, withStore } from '../serving/store';

export const backupVerb = (): Command =>
  new Command('backup')
    .description('write the whole database to a file; the centre may be running')
    .argument('<file>', 'the zip file to create')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action(backup);

async function backup(path: string, { data: folder, databaseUrl }: DatabaseFlags): Promise<void> {
  if (existsSync(path)) throw new UserError(`${path} exists already; choose another name`);
  // The file is renamed once complete, so a partial backup never has the final name. It is private because it holds
  // password hashes.
  const partialPath = `${path}.${process.pid}.part`;
  const file = await open(partialPath, 'wx', 0o600).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
  try {
    const { seq } = await withStore('no backup was made', ({ withDatabaseOf, writeBackup }) =>
      withDatabaseOf({ folder, databaseUrl }, 'existing', (url) =>
        writeBackup(url, createWriteStream(partialPath)),
      ),
    );
    await file.sync();
    await rename(partialPath, path);
    console.log(`Wrote ${path}, with history up to number ${seq}`);
  } finally {
    await file.close();
    await rm(partialPath, { force: true });
  }
}
