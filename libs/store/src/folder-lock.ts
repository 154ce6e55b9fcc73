import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, rm, stat } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf, StoreError } from './store-error';

export class FolderInUse extends StoreError {}

/** Names a folder itself rather than its path: a copy has another identity, and a link to it has the same. */
export async function identityOf(folder: string): Promise<string> {
  const { dev, ino } = await stat(folder, { bigint: true });
  return `gwanje-${createHash('sha256').update(`${dev} ${ino}`).digest('hex').slice(0, 16)}`;
}

/**
 * Creates the data folder and claims it, until the returned function is called or the process ends. The claim is a
 * listening socket, because the system frees that even after kill -9, where a pid file would be left to guess at.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new StoreError(
      `cannot create the data folder ${folder}: ${messageOf(error)}; choose another with --data`,
    );
  });
  const address = await socketAddress(await identityOf(folder));
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(address), 'listening').catch(() => {
    throw new FolderInUse(
      `the data folder ${folder} is in use by another Gwanje; stop it, or choose another with --data`,
    );
  });
  return () => void server.close();
}

async function socketAddress(name: string): Promise<string> {
  if (process.platform === 'linux') return `\0${name}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  // Elsewhere the socket is a file, which outlives its process.
  const path = join(tmpdir(), name);
  const probe = connect(path);
  await once(probe, 'connect').catch(() => rm(path, { force: true }));
  probe.destroy();
  return path;
}
