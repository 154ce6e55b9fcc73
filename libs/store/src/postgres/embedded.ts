import type { ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  lchownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderIdentity } from '../folder-lock';
import { asStoreError, StoreError } from '../store-error';
import { type OsAccount, accountFor } from './os-account';
import { prepareBinaries, removeCopy } from './binaries';
import { PostgresProgramRunner } from './program-runner';
import { readPidFile, stopOrphanedServer } from './orphaned-server';

const START_ATTEMPTS = 8;
const RETRY_MS = 500;
const RESTART_MS = 2000;
const MAX_LOG_BYTES = 8 * 2 ** 20;
const USER = 'gwanje';

const filesIn = (folder: string): Record<'cluster' | 'password' | 'log' | 'copyRecord', string> => ({
  cluster: resolve(folder, 'postgres'),
  password: resolve(folder, 'postgres.password'),
  log: resolve(folder, 'postgres.log'),
  copyRecord: resolve(folder, 'postgres.binaries'),
});

/** The URL of the PostgreSQL that is running in a data folder, if one is. */
export function embeddedUrl(folder: string): string | undefined {
  const files = filesIn(folder);
  const running = readPidFile(files.cluster);
  if (!running?.ready) return undefined;
  return `postgres://${USER}:${readFileSync(files.password, 'utf8')}@127.0.0.1:${running.port}/postgres`;
}

/** A real PostgreSQL server in a data folder, restarted if it dies. The caller holds the folder's lock. */
export class EmbeddedPostgres {
  url = '';
  private server?: ChildProcess;
  private port = 0;
  private stopping = false;

  private constructor(
    private readonly folder: string,
    private readonly programs: PostgresProgramRunner,
    private readonly clusterName: string,
  ) {}

  static async start(folder: string): Promise<EmbeddedPostgres> {
    const files = filesIn(folder);
    const clusterName = await folderIdentity(folder);
    try {
      await stopOrphanedServer(files.cluster, clusterName);
      const account = accountFor(files.cluster);
      const binaries = prepareBinaries(account, files.copyRecord);
      const programs = new PostgresProgramRunner(binaries, account, files.log);
      if (!existsSync(files.cluster)) await createCluster(folder, programs, account);
      else if (account) chownTree(files.cluster, account);

      const postgres = new EmbeddedPostgres(folder, programs, clusterName);
      // Retried because another program can take the port first, and a killed server's children take a moment to exit.
      for (let attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
        postgres.port = await freePort();
        if (await postgres.launch()) return postgres;
        await sleep(RETRY_MS);
      }
      throw new StoreError(`PostgreSQL does not start: ${lastLoggedError(files.log)}`);
    } catch (error) {
      removeCopy(files.copyRecord);
      throw asStoreError(error, `cannot run PostgreSQL in ${folder}`);
    }
  }

  async stop(): Promise<void> {
    this.stopping = true;
    if (this.server && isRunning(this.server)) {
      const exited = once(this.server, 'exit');
      this.server.kill('SIGINT');
      await exited;
    }
    removeCopy(filesIn(this.folder).copyRecord);
  }

  /** Returns true once the server accepts connections, or false if it exits first. */
  private async launch(): Promise<boolean> {
    const { cluster, log } = filesIn(this.folder);
    if (existsSync(log) && statSync(log).size > MAX_LOG_BYTES) renameSync(log, `${log}.old`);
    const settings = {
      cluster_name: this.clusterName,
      port: this.port,
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
      log_checkpoints: 'off',
      // Logging a failed statement would log its parameters, which for the journal are whole batches.
      log_min_error_statement: 'panic',
      jit: 'off',
    };
    const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    const server = (this.server = this.programs.start('postgres', cluster, (path) => ['-D', path, ...flags]));
    await once(server, 'spawn');
    while (isRunning(server)) {
      const url = readPidFile(cluster)?.pid === server.pid ? embeddedUrl(this.folder) : undefined;
      if (url) {
        this.url = url;
        server.once('exit', () => void this.restart());
        return true;
      }
      await sleep(20);
    }
    return false;
  }

  private async restart(): Promise<void> {
    while (!this.stopping) {
      await sleep(RESTART_MS, undefined, { ref: false });
      if (!this.stopping && (await this.launch().catch(() => false))) return;
    }
  }
}

const isRunning = (child: ChildProcess): boolean => child.exitCode === null && child.signalCode === null;

/** Builds the cluster under a temporary name, so that an interrupted first start leaves no half-made cluster. */
async function createCluster(
  folder: string,
  programs: PostgresProgramRunner,
  account: OsAccount | undefined,
): Promise<void> {
  const files = filesIn(folder);
  for (const name of readdirSync(folder)) {
    if (name.startsWith('postgres.new-'))
      rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 5 });
  }
  const draft = `${files.cluster}.new-${process.pid}`;
  const password = randomBytes(24).toString('hex');
  writeFileSync(files.password, password, { mode: 0o600, flush: true });
  mkdirSync(draft, { mode: 0o700 });
  writeFileSync(join(draft, 'password'), password, { mode: 0o600 });
  if (account) chownTree(draft, account);

  const initdb = programs.start('initdb', draft, (path) => [
    '-D',
    join(path, 'cluster'),
    '-U',
    USER,
    '--auth=scram-sha-256',
    `--pwfile=${join(path, 'password')}`,
    // With LANG unset the encoding would be SQL_ASCII.
    '-E',
    'UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
  ]);
  const [code] = (await once(initdb, 'exit')) as [number | null];
  if (code !== 0) throw new StoreError(`PostgreSQL cannot create its files: ${lastLoggedError(files.log)}`);
  renameSync(join(draft, 'cluster'), files.cluster);
  rmSync(draft, { recursive: true });
}

/** Gives the account ownership of a folder that root created or copied from elsewhere. */
function chownTree(folder: string, { uid, gid }: OsAccount): void {
  if (statSync(folder).uid === uid) return;
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    lchownSync(join(folder, name), uid, gid);
  chownSync(folder, uid, gid);
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function lastLoggedError(log: string): string {
  const lines = readFileSync(log, 'utf8').trim().split('\n');
  return `${lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1)} (see ${log})`;
}
