import { UserError } from '@gwanje/texts';
import { createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { Command } from 'commander';
import { fileFailure } from '../failure';
import { databaseOption, dataOption } from '../serving/options';
import { type SiteFlags, usingStore } from '../serving/store';

export const backupVerb = (): Command =>
  new Command('backup')
    .description('write the whole database to a file; the centre may be running')
    .argument('<file>', 'the zip file to create')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action(backup);

async function backup(path: string, { data: folder, databaseUrl }: SiteFlags): Promise<void> {
  if (existsSync(path)) throw new UserError(`${path} exists already; choose another name`);
  // Under another name until it is whole, so that a file of this name is always a backup. It holds password hashes.
  const draft = `${path}.${process.pid}.part`;
  const file = await open(draft, 'wx', 0o600).catch((error: unknown) => {
    throw fileFailure('write', path, error);
  });
  try {
    const { seq } = await usingStore('no backup was made', ({ withDatabaseOf, writeBackup }) =>
      withDatabaseOf({ folder, databaseUrl }, 'existing', (url) =>
        writeBackup(url, createWriteStream(draft)),
      ),
    );
    await file.sync();
    await rename(draft, path);
    console.log(`Wrote ${path}, with history up to number ${seq}`);
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}
