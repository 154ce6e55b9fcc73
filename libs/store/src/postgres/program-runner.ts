import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { StoreError } from '../store-error';
import { type OsAccount, canReach } from './os-account';

/** Starts PostgreSQL's programs on a cluster folder, as the account that may run them. */
export class PostgresProgramRunner {
  constructor(
    private readonly binaries: string,
    private readonly account: OsAccount | undefined,
    private readonly logFile: string,
  ) {}

  start(program: string, cluster: string, args: (clusterPath: string) => string[]): ChildProcess {
    const unreachable = this.account !== undefined && !canReach(this.account, cluster);
    if (unreachable && process.platform !== 'linux') {
      throw new StoreError(
        `the user that runs PostgreSQL cannot reach ${cluster}; choose another folder with --data`,
      );
    }
    // A folder that is passed as an open descriptor needs no permission on its ancestors.
    const handles = [openSync(this.logFile, 'a'), ...(unreachable ? [openSync(cluster, 'r')] : [])];
    const [log, ...folder] = handles;
    const stdio: StdioOptions = ['ignore', log, log, ...folder];
    try {
      return spawn(join(this.binaries, program), args(unreachable ? '/proc/self/fd/3' : cluster), {
        ...this.account,
        cwd: this.binaries,
        // The caller's PG* and locale settings must not change what is created.
        env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
        stdio,
        // Detached so that Ctrl-C does not reach it, and the journal can be flushed before the database stops.
        detached: true,
        windowsHide: true,
      });
    } finally {
      for (const handle of handles) closeSync(handle);
    }
  }
}
