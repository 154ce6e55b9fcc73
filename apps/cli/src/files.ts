import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { decodeText, InputError } from '@gwanje/import';
import { UserError } from '@gwanje/texts';

const MAX_INPUT_MIB = 128;

const FILE_ERROR_MESSAGES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

export function fileError(operation: 'read' | 'write', path: string, error: unknown): UserError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UserError(`cannot ${operation} ${path}: ${FILE_ERROR_MESSAGES[code] ?? message}`);
}

/** Reads a file, or standard input for "-". */
export async function readInput(path: string): Promise<Buffer> {
  const checkSize = (bytes: number): void => {
    if (bytes > MAX_INPUT_MIB * 2 ** 20)
      throw new Error(`it is larger than the limit of ${MAX_INPUT_MIB} MiB`);
  };
  try {
    if (path !== '-') checkSize((await stat(path)).size);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      checkSize((length += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export async function readText(path: string): Promise<string> {
  const bytes = await readInput(path);
  return withFileName(path, () => decodeText(bytes));
}

/** Puts the file's name before the message of any `InputError` that `work` throws. */
export function withFileName<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new UserError(`${path}: ${error.message}`) : error;
  }
}

/** Writes to a file or, without one, to standard output. */
export async function writeOutput(path: string | undefined, content: string | Uint8Array): Promise<void> {
  if (path === undefined) {
    process.stdout.write(content);
    return;
  }
  await writeFile(path, content).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
}
