import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { Api } from './api';
import { emptyDatabase } from './database';
import { atEnd, scratchFolder } from './scratch';
import { until } from './until';

export const ROOT = join(import.meta.dirname, '..');
export const PASSWORD = 'a password for tests';
const PROGRAM = join(ROOT, 'dist/gwanje.js');
const ENV = { ...process.env, GWANJE_ADMIN_PASSWORD: PASSWORD, GWANJE_DATABASE_URL: undefined };

type Env = Record<string, string | undefined>;

/** Environment variables that make the product's wall clock start at this time. */
export const clockAt = (time: string): Env => ({
  NODE_OPTIONS: `--import=${new URL('shifted-clock.js', import.meta.url).href}`,
  CLOCK_SHIFT_MS: String(Date.parse(time) - Date.now()),
});

/** Runs a verb of the built product, and waits for it to exit. */
export function gwanje(
  args: string[],
  env: Env = {},
): Promise<{ code: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    const options = { env: { ...ENV, ...env }, maxBuffer: 2 ** 28, timeout: 80_000 };
    const child = execFile(process.execPath, [PROGRAM, ...args], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode ?? -1, stdout, stderr }),
    );
  });
}

/** The built product as a server. It is stopped when the test file ends. */
export class Gwanje {
  /** Logged in as admin, unless started with `logIn: false`. */
  api!: Api;
  url = '';
  output = '';
  child!: ChildProcess;
  program = PROGRAM;

  constructor(
    public args: string[],
    readonly data: string,
    private readonly env: Env = {},
  ) {
    atEnd(() => this.stop());
  }

  /** Also starts it again after `stop`, on the same port and data. */
  async start({ logIn = true } = {}): Promise<this> {
    const port = this.url ? new URL(this.url).port : '0';
    const args = [this.program, ...this.args, '--data', this.data, '--port', port];
    const child = (this.child = spawn(process.execPath, args, { env: { ...ENV, ...this.env } }));
    this.output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.output += text));
    const address = () => /https?:\/\/127\.0\.0\.1:\d+(?=\s)/.exec(this.output)?.[0];
    await until(() => expect(address() ?? child.exitCode, this.output).not.toBeNull());
    expect(child.exitCode, this.output).toBeNull();
    this.url = address()!;
    this.api = new Api(this.url);
    if (logIn) await this.logIn();
    return this;
  }

  logIn(): Promise<Api> {
    return this.api.logIn('admin', PASSWORD);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    if (this.child.exitCode === null && this.child.signalCode === null) {
      const ended = once(this.child, 'exit');
      this.child.kill(signal);
      this.child.kill('SIGCONT');
      await ended;
    }
    return this.child.exitCode;
  }
}

export function territoryFile(territory: string | object): string {
  const path = join(scratchFolder(), 'territory.yaml');
  writeFileSync(path, typeof territory === 'string' ? territory : JSON.stringify(territory));
  return path;
}

/** `gwanje demo`, with any further arguments: a territory's path, `--speed 10`, `--no-trains`. */
export const startDemo = (...args: string[]) => new Gwanje(['demo', ...args], scratchFolder()).start();

/** `gwanje serve` on a territory's text or data, with a new database in the PostgreSQL that the tests share. */
export async function startServe(territory: string | object, ...flags: string[]) {
  const databaseUrl = await emptyDatabase();
  const args = ['serve', territoryFile(territory), '--database-url', databaseUrl, ...flags];
  return Object.assign(await new Gwanje(args, scratchFolder()).start(), { databaseUrl });
}
