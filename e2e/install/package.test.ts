import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Gwanje, ROOT } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';

// What `npm run` and the test runner set would point npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV)/.test(name),
  ),
);
const run = (cwd: string, program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 });

async function installsAndRuns(specifier: string) {
  const home = scratchFolder();
  writeFileSync(join(home, 'package.json'), '{}');
  await run(home, 'npm', 'install', '--prefer-offline', '--no-audit', specifier);
  const program = join(home, 'node_modules/.bin/gwanje');
  await run(home, program, 'check', 'node_modules/gwanje/examples/minimal.yaml');

  const demo = Object.assign(new Gwanje(['demo'], scratchFolder()), { program });
  await demo.start();
  await demo.api.live();
  await expect.poll(async () => (await demo.api.get('/history?type=link')).items).not.toEqual([]);

  const assets = readdirSync(join(home, 'node_modules/gwanje/dist/console/assets'));
  const script = /src="(.+?\.js)"/.exec(await (await fetch(demo.url)).text())![1]!;
  for (const path of [script, `/assets/${assets.find((name) => name.endsWith('.woff2'))}`])
    expect((await fetch(new URL(path, demo.url))).headers.get('content-type'), path).toMatch(
      /javascript|woff2/,
    );

  const health = () =>
    promisify(execFile)(process.execPath, [join(ROOT, 'docker/health.js')], {
      env: { GWANJE_PORT: new URL(demo.url).port },
    });
  await health();
  expect(await demo.stop()).toBe(0);
  await expect(health()).rejects.toMatchObject({ code: 1 });
}

test('the tarball of `npm pack` installs outside the checkout, and runs the demo', async () => {
  const folder = scratchFolder();
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  await installsAndRuns(join(folder, readdirSync(folder)[0]!));
});

test('a git URL installs the last commit, and runs the demo', async () => {
  const { stdout: commit } = await run(ROOT, 'git', 'rev-parse', 'HEAD');
  await installsAndRuns(`git+${pathToFileURL(ROOT)}#${commit.trim()}`);
});
