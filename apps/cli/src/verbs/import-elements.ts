import { UserError, pluralize } from '@gwanje/texts';
import { importElements } from '@gwanje/import';
import { Command } from 'commander';
import { readInput, writeOutput } from '../files';
import { loadTerritoryFile } from '../territory-file';

export const importElementsCommand = (): Command =>
  new Command('elements')
    .description('import element lists, interlocking tables and layouts')
    .argument(
      '<files...>',
      'CSV or xlsx files; a list has the columns station, kind, name and perhaps id. - is standard input',
    )
    .option('--territory <file>', 'a territory whose stations they replace or add to; the rest of it is kept')
    .option('--out <file>', 'where to write the territory; standard output by default')
    .action(runImportElements);

async function runImportElements(
  paths: string[],
  { territory, out }: { territory?: string; out?: string },
): Promise<void> {
  const into = territory === undefined ? undefined : (await loadTerritoryFile(territory)).source;
  const files = [];
  for (const name of paths) files.push({ name, bytes: await readInput(name) });
  const { text, stations, problems } = importElements(files, into);
  for (const { file = territory, sheet, row, severity, message } of problems) {
    const location = [file, sheet && `sheet "${sheet}"`, row && `row ${row}`].filter(Boolean).join(', ');
    console.error(`${location}: ${severity}: ${message}`);
  }
  if (text === undefined) {
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    throw new UserError(
      `${paths.join(', ')} ${paths.length > 1 ? 'have' : 'has'} ${pluralize(errors, 'error')}`,
    );
  }
  await writeOutput(out, text);
  if (out) console.error(`${out}: ${pluralize(stations.length, 'station')} imported`);
}
