// Builds the command line and the console into dist/.
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));

// A test runner's NODE_ENV would otherwise give the console React's development build.
process.env.NODE_ENV = 'production';
rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const app of ['cli', 'console']) await build({ configFile: join(root, 'apps', app, 'vite.config.ts') });
chmodSync(join(root, 'dist', 'gwanje.js'), 0o755);
