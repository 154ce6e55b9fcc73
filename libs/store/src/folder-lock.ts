import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, rm, stat } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf, StoreError } from './store-error';

export class FolderInUseError extends StoreError {}

/** Identifies a folder by device and inode, so that a copy gets a new identity and a symbolic link keeps it. */
export async function folderIdentity(folder: string): Promise<string> {
  const { dev, ino } = await stat(folder, { bigint: true });
  return `gwanje-${createHash('sha256').update(`${dev} ${ino}`).digest('hex').slice(0, 16)}`;
}

/**
 * Creates the data folder and locks it until the returned function is called or the process ends. The lock is a
 * listening socket, which the system releases even after kill -9; a pid file would be left behind.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new StoreError(
      `cannot create the data folder ${folder}: ${messageOf(error)}; choose another with --data`,
    );
  });
  const address = await socketAddress(await folderIdentity(folder));
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(address), 'listening').catch(() => {
    throw new FolderInUseError(
      `the data folder ${folder} is in use by another Gwanje; stop it, or choose another with --data`,
    );
  });
  return () => void server.close();
}

async function socketAddress(name: string): Promise<string> {
  if (process.platform === 'linux') return `\0${name}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  // On other systems the socket is a file that outlives its process, so a dead one is removed first.
  const path = join(tmpdir(), name);
  const probe = connect(path);
  await once(probe, 'connect').catch(() => rm(path, { force: true }));
  probe.destroy();
  return path;
}
