import { compile } from './compile/territory';
import type { Territory } from './model';
import { type DataPath, type TerritoryProblem, ProblemCollector } from './problems';
import type { TerritoryFile } from './schema/territory';
import { parseFast } from './fast-parser';
import { Validator } from './validation/validator';
import { SourceDocument } from './source-document';

/** Above this size, line numbers are worked out only after an error, as that takes a minute for 1,000 stations. */
const LARGE_FILE_CHARS = 1_000_000;

/** `territory` is present unless one of the problems is an error. */
export interface TerritoryResult {
  territory?: Territory;
  problems: TerritoryProblem[];
}

/** Reads YAML or JSON. Every problem has a line number, except the warnings of a large file with no errors. */
export function readTerritory(text: string): TerritoryResult {
  const { territory, problems } = readTerritoryFile(text);
  return { territory, problems };
}

type FileResult = TerritoryResult & { file?: TerritoryFile };

/** Like `readTerritory`, but also returns the file's own entries, for callers that edit them. */
export function readTerritoryFile(text: string): FileResult {
  // Pasted text and Korean keyboards produce space characters that YAML treats as letters.
  const normalized = text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u3000]/g, ' ');
  const fast =
    normalized.length > LARGE_FILE_CHARS
      ? validateAndCompile(parseFast(normalized), () => undefined)
      : undefined;
  if (fast?.territory) return fast;
  const source = new SourceDocument(normalized);
  const read = source.parse();
  if (!('data' in read)) return read;
  const { territory, file, problems } = validateAndCompile(read.data, (path) => source.typedAt(path));
  const located = problems.map((problem) => ({ ...problem, ...source.locate(problem.path) }));
  return {
    file,
    territory: read.problems.length > 0 ? undefined : territory,
    problems: [...read.problems, ...located].sort(
      (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    ),
  };
}

/** Checks and compiles file data that a program has built. */
export function compileTerritory(data: unknown): TerritoryResult {
  const { territory, problems } = validateAndCompile(structuredClone(data), () => undefined);
  return { territory, problems };
}

function validateAndCompile(data: unknown, typedAt: (path: DataPath) => string | undefined): FileResult {
  const schemaProblems = new ProblemCollector();
  const validator = new Validator(data, typedAt, schemaProblems);
  const compileProblems = new ProblemCollector((path, key) =>
    validator.wasDropped(validator.originalPath(path), key),
  );
  const file = validator.validate();
  const territory = file && compile(file, compileProblems, validator.droppedNames);
  const problems = [
    ...schemaProblems.found,
    ...compileProblems.found.map((problem) => ({ ...problem, path: validator.originalPath(problem.path) })),
  ];
  return schemaProblems.hasErrors || compileProblems.hasErrors ? { problems } : { territory, file, problems };
}
