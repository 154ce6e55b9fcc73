import { importTs2, InputError } from '@gwanje/import';
import { readTerritory } from '@gwanje/territory';
import { Command } from 'commander';
import { Failure } from '../failure';
import { readInput, writeOutput } from '../files';
import { acceptTerritory, counted } from '../territory-file';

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
    );

async function fromTs2(path: string, { out }: Flags): Promise<void> {
  const { text, notes, routes } = await read(path, importTs2);
  for (const note of notes) console.error(`${path}: note: ${note}`);
  await deliver(text, out, `${routes.imported} of ${counted(routes.inModel, 'route')}`);
}

async function read<Result>(path: string, reader: (bytes: Uint8Array) => Result): Promise<Result> {
  const bytes = await readInput(path);
  try {
    return reader(bytes);
  } catch (error) {
    throw error instanceof InputError ? new Failure(`${path}: ${error.message}`) : error;
  }
}

/** The file is written even if it fails its check, so that the lines named can be mended by hand. */
async function deliver(text: string, out: string | undefined, contents: string): Promise<void> {
  await writeOutput(out, text);
  const { territory, problems } = readTerritory(text);
  const { name, stations, timetable } = acceptTerritory(out ?? 'the output', territory, problems);
  const trains = timetable ? `, ${counted(timetable.trains.length, 'train')}` : '';
  console.error(`${name}: ${counted(stations.length, 'station')}, ${contents}${trains}`);
}
