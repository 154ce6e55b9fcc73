import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The built benchmarks are in .cache/bench. */
export const BUILD_FOLDER: string = import.meta.dirname;
export const ROOT: string = join(BUILD_FOLDER, '../..');

const running = new Set<ChildProcess>();
const folders: string[] = [];

export function startNode(args: string[], options: SpawnOptions = {}): ChildProcess {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'], ...options });
  running.add(child.on('exit', () => running.delete(child)));
  return child;
}

async function stop(child: ChildProcess): Promise<void> {
  if (!running.has(child)) return;
  const killTimer = setTimeout(() => child.kill('SIGKILL'), 60_000);
  child.kill();
  await once(child, 'exit');
  clearTimeout(killTimer);
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'gwanje-bench-'));
  folders.push(folder);
  return folder;
}

/** Ends every process and removes every folder that was made so far. */
export async function cleanUp(): Promise<void> {
  for (const child of [...running].reverse()) await stop(child);
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A free port below the ephemeral range, where thousands of outgoing connections will be. */
export async function freePort(): Promise<number> {
  for (let port = 10_000 + (process.pid % 9000); port < 20_000; port++) {
    const server = createServer();
    if (!(await once(server.listen(port, '127.0.0.1'), 'listening').catch(() => false))) continue;

    await once(server.close(), 'close');
    return port;
  }
  throw new Error('No port is free');
}
