import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: join(import.meta.dirname, '../..'),
  resolve: { tsconfigPaths: true },
  test: {
    include: ['e2e/cluster/*.cluster.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000, interval: 50 } },
    reporters: 'verbose',
    fileParallelism: false,
    // Each step leaves the cluster as the next needs it.
    bail: 1,
  },
});
