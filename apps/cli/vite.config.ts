import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  resolve: { tsconfigPaths: true },
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: '../../dist',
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
