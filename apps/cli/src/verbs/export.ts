import { UserError } from '@gwanje/texts';
import { exportElements, type ExportOptions, exportTemplate } from '@gwanje/import';
import { Command, Option } from 'commander';
import { withFileName, writeOutput } from '../files';
import { loadTerritoryFile } from '../territory-file';

interface Flags {
  out?: string;
  language: ExportOptions['language'];
  stations?: string[];
}

const sheetCommand = (name: string, description: string): Command =>
  new Command(name)
    .description(description)
    .option('--out <file>', 'an .xlsx or .csv file to write; CSV to standard output by default')
    .addOption(
      new Option('--language <code>', 'of the headers and kinds').choices(['ko', 'en']).default('ko'),
    );

export const exportVerb = (): Command =>
  new Command('export')
    .description('write the sheets that "import elements" reads')
    .addCommand(
      sheetCommand('elements', "write a territory's element lists, interlocking tables and layouts")
        .argument('<territory>', 'a YAML or JSON file, or - for standard input')
        .option('--stations <codes>', 'only these, with commas between them', (codes) =>
          codes.split(/\s*,\s*/),
        )
        .action(runExportElements),
    )
    .addCommand(
      sheetCommand('template', 'write sheets to start from, filled in for a small station').action(
        ({ out, language }: Flags) => writeOutput(out, exportTemplate({ format: formatOf(out), language })),
      ),
    );

function formatOf(out: string | undefined): ExportOptions['format'] {
  if (out === undefined || /\.csv$/i.test(out)) return 'csv';
  if (/\.xlsx$/i.test(out)) return 'xlsx';
  throw new UserError(`${out} must end in .xlsx or .csv`);
}

async function runExportElements(path: string, { out, language, stations }: Flags): Promise<void> {
  const format = formatOf(out);
  const { source } = await loadTerritoryFile(path);
  const sheets = withFileName(path, () => exportElements(source, { format, language, stations }));
  await writeOutput(out, sheets);
}
