import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  resolve: { tsconfigPaths: true },
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: '../../.cache/bench',
    emptyOutDir: true,
    rolldownOptions: {
      input: {
        main: 'src/main.ts',
        stations: 'src/load/load-process.ts',
        floor: 'src/floor/floor-process.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
