import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { StoreError } from '../store-error';
import { type Account, canReach } from './account';

/** Starts PostgreSQL's programs on a cluster folder, as the account that may run them. */
export class Programs {
  constructor(
    private readonly binaries: string,
    private readonly account: Account | undefined,
    private readonly logFile: string,
  ) {}

  start(program: string, cluster: string, args: (clusterPath: string) => string[]): ChildProcess {
    const hidden = this.account !== undefined && !canReach(this.account, cluster);
    if (hidden && process.platform !== 'linux') {
      throw new StoreError(
        `the user that runs PostgreSQL cannot reach ${cluster}; choose another folder with --data`,
      );
    }
    // A folder that is handed over already open needs no permission on the folders above it.
    const handles = [openSync(this.logFile, 'a'), ...(hidden ? [openSync(cluster, 'r')] : [])];
    const [log, ...folder] = handles;
    const stdio: StdioOptions = ['ignore', log, log, ...folder];
    try {
      return spawn(join(this.binaries, program), args(hidden ? '/proc/self/fd/3' : cluster), {
        ...this.account,
        cwd: this.binaries,
        // The caller's PG* and locale settings must not change what is created.
        env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
        stdio,
        // Out of reach of Ctrl-C, so that the journal can be flushed before the database goes.
        detached: true,
        windowsHide: true,
      });
    } finally {
      for (const handle of handles) closeSync(handle);
    }
  }
}
