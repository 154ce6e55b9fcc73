import { UserError, pluralize } from '@gwanje/texts';
import { importTimetable, parseDate, replaceTimetable } from '@gwanje/import';
import { Command, InvalidArgumentError } from 'commander';
import { readInput, writeOutput } from '../files';
import { loadTerritoryFile } from '../territory-file';

interface Flags {
  territory: string;
  out?: string;
  holidays?: string[];
  lines?: string[];
  skipFaulty?: boolean;
  json?: boolean;
}

const parseList = (text: string): string[] => text.split(',').flatMap((part) => part.trim() || []);

const parseDates = (text: string): string[] =>
  parseList(text).map((part) => {
    const date = parseDate(part);
    if (!date) throw new InvalidArgumentError(`"${part}" is no date like 2026-12-25.`);
    return date;
  });

export const importTimetableCommand = (): Command =>
  new Command('timetable')
    .description("put a timetable into a territory file, in place of the territory's own")
    .argument(
      '<file>',
      'CSV or xlsx with a row for each call or each train, a GTFS zip or a TS2 model; - for standard input',
    )
    .requiredOption('--territory <file>', 'the territory that the trains run in')
    .option('--out <file>', 'where to write the territory; standard output by default')
    .option('--holidays <dates>', "dates on which Sunday's trains run, with commas between them", parseDates)
    .option('--lines <names>', 'only these lines, routes or sheets, with commas between them', parseList)
    .option('--skip-faulty', 'leave out the trains that have errors, and write the rest')
    .option('--json', 'write only the timetable and its problems, as JSON')
    .action(runImportTimetable);

async function runImportTimetable(path: string, { out, skipFaulty, json, ...flags }: Flags): Promise<void> {
  const { territory, source } = await loadTerritoryFile(flags.territory);
  const { entry, problems, ...found } = importTimetable(await readInput(path), territory, flags);
  const lines = problems.map(({ sheet, row, severity, text }) => {
    const location = [path, sheet && `sheet "${sheet}"`, row && `row ${row}`].filter(Boolean).join(', ');
    return `${location}: ${severity}: ${text.en}\n`;
  });
  if (json) await writeOutput(out, `${JSON.stringify({ ...found, timetable: entry, problems })}\n`);
  else process.stderr.write(lines.join(''));

  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (entry.trains.length === 0 || (errors > 0 && !skipFaulty))
    throw new UserError(`${path} has ${pluralize(errors, 'error')}`);
  if (json) return;
  await writeOutput(out, replaceTimetable(source, entry));
  const calls = entry.trains.reduce((sum, train) => sum + train.calls.length, 0);
  console.error(
    `${territory.name}: ${pluralize(entry.trains.length, 'train')} with ${pluralize(calls, 'call')}; left out: ${found.faulty} with errors, ${found.elsewhere} that run elsewhere`,
  );
}
