import { importElements, importTs2, InputError } from '@gwanje/import';
import { readTerritory } from '@gwanje/territory';
import { Command } from 'commander';
import { Failure } from '../failure';
import { readInput, writeOutput } from '../files';
import { acceptTerritory, counted } from '../territory-file';
import { importTimetableForm } from './import-timetable';

interface Flags {
  out?: string;
}

const source = (name: string, description: string, file: string): Command =>
  new Command(name)
    .description(description)
    .argument('<file>', `${file}, or - for standard input`)
    .option('--out <file>', 'where to write the territory; standard output by default');

export const importVerb = (): Command =>
  new Command('import')
    .description("make a territory file from another program's file")
    .addCommand(
      source('ts2', 'import a TS2 model, with its timetable', 'a .json or .ts2 file').action(fromTs2),
    )
    .addCommand(
      source(
        'elements',
        'import element lists and interlocking tables',
        'a CSV or xlsx file with the columns station, kind, name and perhaps id',
      ).action(fromElements),
    )
    .addCommand(importTimetableForm());

async function fromTs2(path: string, { out }: Flags): Promise<void> {
  const { text, notes, routes } = await read(path, importTs2);
  for (const note of notes) console.error(`${path}: note: ${note}`);
  // The file is written even if it fails its check, so that the lines named can be mended by hand.
  await writeOutput(out, text);
  const { territory, problems } = readTerritory(text);
  const { name, stations, timetable } = acceptTerritory(out ?? 'the output', territory, problems);
  const contents = [
    counted(stations.length, 'station'),
    `${routes.imported} of ${counted(routes.inModel, 'route')}`,
    counted(timetable?.trains.length ?? 0, 'train'),
  ];
  console.error(`${name}: ${contents.join(', ')}`);
}

async function fromElements(path: string, { out }: Flags): Promise<void> {
  const { text, problems } = await read(path, importElements);
  for (const { sheet, row, severity, message } of problems) {
    const place = [path, sheet && `sheet "${sheet}"`, row && `row ${row}`].filter(Boolean).join(', ');
    console.error(`${place}: ${severity}: ${message}`);
  }
  if (text === undefined) {
    throw new Failure(
      `${path} has ${counted(problems.filter(({ severity }) => severity === 'error').length, 'error')}`,
    );
  }
  await writeOutput(out, text);
}

async function read<Result>(path: string, reader: (bytes: Uint8Array) => Result): Promise<Result> {
  const bytes = await readInput(path);
  try {
    return reader(bytes);
  } catch (error) {
    throw error instanceof InputError ? new Failure(`${path}: ${error.message}`) : error;
  }
}
