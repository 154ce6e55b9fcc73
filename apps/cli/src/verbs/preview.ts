import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { WatchedFile } from '@gwanje/contract';
import { importElements } from '@gwanje/import';
import { UserError } from '@gwanje/texts';
import { Command } from 'commander';
import { fileError, readInput, readText } from '../files';
import { wholeNumber } from '../serving/options';

const DEFAULT_PORT = 4003;

export const previewVerb = (): Command =>
  new Command('preview')
    .description('show a drawing and its problems in a browser, and redraw it whenever the file is saved')
    .argument('<files...>', 'a territory file, or the CSV and xlsx files that "import elements" reads')
    .option(
      '--port <number>',
      'its port on 127.0.0.1; 0 takes a free one',
      wholeNumber(0, 65535),
      DEFAULT_PORT,
    )
    .action(preview);

async function preview(paths: string[], { port }: { port: number }): Promise<void> {
  for (const path of paths)
    await stat(path).catch((error: unknown) => Promise.reject(fileError('read', path, error)));
  const { startPreview } = await import('@gwanje/server');
  const server = await startPreview(port, watchFiles(paths)).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall === 'listen'
      ? new UserError(`cannot listen on port ${port} (${error.code}); choose another with --port`)
      : error;
  });
  console.log(`Open ${server.url} to see ${paths.join(', ')}. Ctrl-C stops it.`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await server.close();
}

/** Checks the files on each call. `fs.watch` would lose track of a file that an editor saves by replacing it. */
function watchFiles(paths: readonly string[]): () => Promise<WatchedFile> {
  const name = paths.map((path) => basename(path)).join(', ');
  let last: WatchedFile | undefined;
  return async () => {
    const states = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
    const stamp = states.map((state) => `${state?.ino}-${state?.size}-${state?.ctimeMs}`).join();
    if (last?.stamp === stamp) return last;
    try {
      return (last = { name, stamp, ...(await readSource(paths)) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // The error is not cached, because Excel locks a file for a moment after saving it.
      return { name, stamp: `${stamp}!`, problems: [{ severity: 'error', message: error.message }] };
    }
  };
}

async function readSource(paths: readonly string[]): Promise<Pick<WatchedFile, 'source' | 'problems'>> {
  const [first = '', ...others] = paths;
  if (others.length === 0 && !/\.(xlsx?|xlsm|csv|tsv|txt)$/i.test(first))
    return { source: await readText(first), problems: [] };
  const files = await Promise.all(
    paths.map(async (path) => ({ name: basename(path), bytes: await readInput(path) })),
  );
  const { text, problems } = importElements(files);
  return { source: text, problems };
}
