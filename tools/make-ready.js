// Installs and builds whatever is missing or out of date. It runs before any package is there, so it imports none.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function lastChangeIn(folder) {
  const names = readdirSync(join(root, folder), { recursive: true });
  return Math.max(...names.map((name) => changedAt(join(folder, name))));
}

function npm(doing, ...args) {
  console.log(`${doing}…`);
  const { status } = spawnSync('npm', args, {
    cwd: root,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  npm('Installing packages', 'ci', '--include=dev', '--loglevel=error');
}

const builtAt = Math.min(changedAt('dist/gwanje.js'), changedAt('dist/console/index.html'));
if (builtAt < Math.max(changedAt('package-lock.json'), ...['apps', 'libs', 'migrations'].map(lastChangeIn))) {
  npm('Building', 'run', '--silent', 'build');
}
