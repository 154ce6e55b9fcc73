import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StoreError } from '../store-error';

const STOP_WITHIN_MS = 60_000;
const POLL_MS = 25;

/** What the cluster's postmaster.pid says, if there is one. */
export function readPidFile(cluster: string): { pid: number; port: number; ready: boolean } | undefined {
  try {
    const lines = readFileSync(join(cluster, 'postmaster.pid'), 'utf8').split('\n');
    return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
  } catch {
    return undefined;
  }
}

/**
 * PostgreSQL outlives a server that was killed. Its pid may since have gone to another program, so it is stopped only
 * if its command line carries the folder's own mark.
 */
export async function stopSurvivor(cluster: string, mark: string): Promise<void> {
  const pid = readPidFile(cluster)?.pid ?? 0;
  const running = (): boolean => pid > 0 && commandLineOf(pid).includes(mark);
  if (running()) {
    // A frozen process would never see the request to stop.
    if (process.platform !== 'win32') signal(pid, 'SIGCONT');
    signal(pid, 'SIGINT');
  }
  for (let waitedMs = 0; running(); waitedMs += POLL_MS) {
    if (waitedMs > STOP_WITHIN_MS)
      throw new StoreError(`the PostgreSQL left by an earlier run (pid ${pid}) does not stop`);
    await sleep(POLL_MS);
  }
  // A process that is dead but not yet reaped would make PostgreSQL believe this file.
  rmSync(join(cluster, 'postmaster.pid'), { force: true });
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // It ended by itself just now.
  }
}

function commandLineOf(pid: number): string {
  try {
    if (existsSync('/proc/self')) return readFileSync(`/proc/${pid}/cmdline`, 'latin1');
    return process.platform === 'win32'
      ? execFileSync('powershell', [
          '-Command',
          `(Get-CimInstance Win32_Process -Filter "ProcessId=${pid}").CommandLine`,
        ]).toString()
      : execFileSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)]).toString();
  } catch {
    return '';
  }
}
