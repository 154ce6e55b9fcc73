// Installs the packages if needed, then has Nx build what has changed. It imports no package, as none may be there yet.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Runs npm, and shows its output only if it fails. */
export function npm(...args) {
  const options = { cwd: root, encoding: 'utf8', shell: process.platform === 'win32', maxBuffer: 2 ** 26 };
  const { status, stdout, stderr, error } = spawnSync('npm', args, options);
  if (status === 0) return;
  console.error(error?.message ?? stdout + stderr);
  process.exit(status ?? 1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  console.log('Installing packages and building…');
  // The install ends with the `prepare` script, which builds.
  npm('ci', '--include=dev');
} else {
  console.log('Building…');
  npm('run', 'build');
}
