// `npm run pin-release -- COMMIT` builds that commit, and records what it offers and stores in e2e/release/fixtures/.
// `--built FOLDER` takes a checkout of the commit that is built already.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startVitest } from 'vitest/node';

const root = fileURLToPath(new URL('..', import.meta.url));
const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

function build(commit, folder) {
  git(root, 'clone', '--shared', '--no-checkout', '.', folder);
  git(folder, 'checkout', '--detach', commit);
  // Installing also builds, through the `prepare` script.
  execFileSync('npm', ['ci', '--include=dev', '--loglevel=error'], { cwd: folder, stdio: 'inherit' });
  return folder;
}

async function record(checkout, fixture) {
  const options = {
    root,
    config: false,
    watch: false,
    include: ['e2e/release/record/record.ts'],
    globalSetup: 'testing/postgres-setup.ts',
    env: { PIN_CHECKOUT: checkout, PIN_FIXTURE: fixture },
    testTimeout: 300_000,
    hookTimeout: 60_000,
    bail: 1,
  };
  const vitest = await startVitest('test', [], options, { resolve: { tsconfigPaths: true } });
  await vitest.close();
  if (process.exitCode) throw new Error('the recording failed');
}

async function pin(scratch) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { built: { type: 'string' } },
  });
  if (positionals.length !== 1)
    throw new Error('the usage is npm run pin-release -- COMMIT [--built FOLDER]');
  const commit = git(root, 'rev-parse', '--verify', `${positionals[0]}^{commit}`);
  const target = join(root, 'e2e/release/fixtures', commit.slice(0, 7));
  if (existsSync(target)) throw new Error(`${target} exists; remove it to record that release again`);

  const checkout = values.built ? resolve(values.built) : build(commit, join(scratch, 'checkout'));
  if (git(checkout, 'rev-parse', 'HEAD') !== commit || git(checkout, 'status', '--porcelain', '-uno'))
    throw new Error(`${checkout} is not a clean checkout of ${commit}`);
  if (!existsSync(join(checkout, 'dist/gwanje.js'))) throw new Error(`${checkout} is not built`);

  const fixture = join(scratch, 'fixture');
  mkdirSync(fixture);
  await record(checkout, fixture);
  cpSync(fixture, target, { recursive: true });
  console.log(`Pinned. Commit ${target}.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'gwanje-pin-'));
try {
  await pin(scratch);
} catch (error) {
  console.error(`Nothing was pinned: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
