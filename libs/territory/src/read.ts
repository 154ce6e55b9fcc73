import { compile } from './compile/territory';
import type { Territory } from './model';
import { type Path, type Problem, Problems } from './problems';
import type { TerritoryFile } from './schema/territory';
import { readQuickly } from './quick-reading';
import { Shape } from './shape/shape';
import { Source } from './source';

/** In characters. Finding the lines of a nation's file takes a minute, which only an error is worth. */
const LARGE = 1_000_000;

/** `territory` is there unless one of the problems is an error. */
export interface TerritoryResult {
  territory?: Territory;
  problems: Problem[];
}

/** Reads YAML or JSON. Every problem has its line, but for the warnings of a large file with no errors. */
export function readTerritory(text: string): TerritoryResult {
  const { territory, problems } = readTerritoryFile(text);
  return { territory, problems };
}

type FileResult = TerritoryResult & { file?: TerritoryFile };

/** The same, with the file as it is written, for a program that will change it. */
export function readTerritoryFile(text: string): FileResult {
  // Text pasted from a page or typed with a Korean keyboard has spaces that YAML takes for letters.
  const plain = text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u3000]/g, ' ');
  const quick = plain.length > LARGE ? check(readQuickly(plain), () => undefined) : undefined;
  if (quick?.territory) return quick;
  const source = new Source(plain);
  const read = source.read();
  if (!('data' in read)) return read;
  const { territory, file, problems } = check(read.data, (path) => source.typedAt(path));
  const located = problems.map((problem) => ({ ...problem, ...source.locate(problem.path) }));
  return {
    file,
    territory: read.problems.length > 0 ? undefined : territory,
    problems: [...read.problems, ...located].sort(
      (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    ),
  };
}

/** Checks a territory that a program has made, in the form of a file. */
export function compileTerritory(data: unknown): TerritoryResult {
  const { territory, problems } = check(structuredClone(data), () => undefined);
  return { territory, problems };
}

function check(data: unknown, typedAt: (path: Path) => string | undefined): FileResult {
  const ofShape = new Problems();
  const shape = new Shape(data, typedAt, ofShape);
  const ofMeaning = new Problems((path, key) => shape.hasLost(shape.original(path), key));
  const file = shape.check();
  const territory = file && compile(file, ofMeaning, shape.leftOut);
  const problems = [
    ...ofShape.found,
    ...ofMeaning.found.map((problem) => ({ ...problem, path: shape.original(problem.path) })),
  ];
  return ofShape.hasErrors || ofMeaning.hasErrors ? { problems } : { territory, file, problems };
}
