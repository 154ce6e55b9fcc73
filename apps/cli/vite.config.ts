import { chmodSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

const DIST = join(import.meta.dirname, '../../dist');

/** `emptyOutDir` would delete the console too, which is built into the same folder. */
const prepareDist: Plugin = {
  name: 'prepare-dist',
  buildStart() {
    mkdirSync(DIST, { recursive: true });
    for (const name of readdirSync(DIST))
      if (name !== 'console') rmSync(join(DIST, name), { recursive: true });
  },
  writeBundle: () => chmodSync(join(DIST, 'gwanje.js'), 0o755),
};

export default defineConfig({
  root: import.meta.dirname,
  plugins: [prepareDist],
  resolve: { tsconfigPaths: true },
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: DIST,
    emptyOutDir: false,
    sourcemap: true,
    rolldownOptions: {
      input: {
        gwanje: 'src/main.ts',
        'field-worker': '../server/src/field/worker.ts',
        'territory-worker': '../server/src/common/territory/territory-worker.ts',
        'export-worker': '../server/src/web/history/export-worker.ts',
        'sheets-worker': '../server/src/web/sheets/sheets-worker.ts',
        'timetable-worker': '../server/src/web/timetable/timetable-worker.ts',
      },
      // Chunks stay beside the entries, so that any chunk can find the workers and the console from its own URL.
      output: { chunkFileNames: '[name]-[hash].js', keepNames: true },
    },
  },
});
