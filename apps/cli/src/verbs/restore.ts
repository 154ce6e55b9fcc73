import { Command } from 'commander';
import { databaseOption, dataOption } from '../serving/options';
import { type DatabaseFlags, withStore } from '../serving/store';

export const restoreVerb = (): Command =>
  new Command('restore')
    .description('restore a backup into a new data folder or an empty database')
    .argument('<file>', 'a file that gwanje backup wrote')
    .addOption(dataOption())
    .addOption(databaseOption())
    .action(restore);

function restore(path: string, { data: folder, databaseUrl }: DatabaseFlags): Promise<void> {
  return withStore('nothing was restored', async ({ Backup, withDatabaseOf }) => {
    const backup = await Backup.open(path);
    await withDatabaseOf({ folder, databaseUrl }, 'new', (url) => backup.restore(url)).finally(() =>
      backup.close(),
    );
    console.log(
      `Restored the backup of ${backup.manifest.createdAt}, with history up to number ${backup.manifest.seq}`,
    );
  });
}
