import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StoreError } from '../store-error';

const STOP_TIMEOUT_MS = 60_000;
const POLL_INTERVAL_MS = 25;

/** Reads the cluster's postmaster.pid, if there is one. */
export function readPidFile(cluster: string): { pid: number; port: number; ready: boolean } | undefined {
  try {
    const lines = readFileSync(join(cluster, 'postmaster.pid'), 'utf8').split('\n');
    return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
  } catch {
    return undefined;
  }
}

/**
 * Stops a PostgreSQL that outlived a killed server. Its pid may since have been reused, so the process is stopped only
 * if its command line has this folder's cluster name.
 */
export async function stopOrphanedServer(cluster: string, clusterName: string): Promise<void> {
  const pid = readPidFile(cluster)?.pid ?? 0;
  const running = (): boolean => pid > 0 && commandLineOf(pid).includes(clusterName);
  if (running()) {
    // A frozen process would never see the request to stop.
    if (process.platform !== 'win32') signal(pid, 'SIGCONT');
    signal(pid, 'SIGINT');
  }
  for (let waitedMs = 0; running(); waitedMs += POLL_INTERVAL_MS) {
    if (waitedMs > STOP_TIMEOUT_MS)
      throw new StoreError(`the PostgreSQL left by an earlier run (pid ${pid}) does not stop`);
    await sleep(POLL_INTERVAL_MS);
  }
  // PostgreSQL would trust this file while the dead process is not yet reaped, and refuse to start.
  rmSync(join(cluster, 'postmaster.pid'), { force: true });
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // The process has just exited.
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
