// `npm run bench`: builds the benchmarks, which are no part of the package, and runs them.
import './make-ready.js';
import { fileURLToPath } from 'node:url';

const { build } = await import('vite');
await build({ configFile: fileURLToPath(new URL('../apps/bench/vite.config.ts', import.meta.url)) });
await import('../.cache/bench/main.js');
