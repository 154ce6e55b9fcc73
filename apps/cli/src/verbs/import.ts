import { pluralize } from '@gwanje/texts';
import { importTs2 } from '@gwanje/import';
import { readTerritory } from '@gwanje/territory';
import { Command } from 'commander';
import { readInput, withFileName, writeOutput } from '../files';
import { requireValidTerritory } from '../territory-file';
import { importElementsCommand } from './import-elements';
import { importTimetableCommand } from './import-timetable';

export const importVerb = (): Command =>
  new Command('import')
    .description("make a territory file from another program's file")
    .addCommand(
      new Command('ts2')
        .description('import a TS2 model, with its timetable')
        .argument('<file>', 'a .json or .ts2 file, or - for standard input')
        .option('--out <file>', 'where to write the territory; standard output by default')
        .action(runImportTs2),
    )
    .addCommand(importElementsCommand())
    .addCommand(importTimetableCommand());

async function runImportTs2(path: string, { out }: { out?: string }): Promise<void> {
  const bytes = await readInput(path);
  const { text, notes, routes } = withFileName(path, () => importTs2(bytes));
  for (const note of notes) console.error(`${path}: note: ${note}`);
  // The file is written even if it fails its check, so that the user can correct the reported lines.
  await writeOutput(out, text);
  const { territory, problems } = readTerritory(text);
  const { name, stations, timetable } = requireValidTerritory(out ?? 'the output', territory, problems);
  const contents = [
    pluralize(stations.length, 'station'),
    `${routes.imported} of ${pluralize(routes.inModel, 'route')}`,
    pluralize(timetable?.trains.length ?? 0, 'train'),
  ];
  console.error(`${name}: ${contents.join(', ')}`);
}
