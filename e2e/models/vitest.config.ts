import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which must pass without the models.
export default defineConfig({
  root: join(import.meta.dirname, '../..'),
  resolve: { tsconfigPaths: true },
  test: {
    include: ['e2e/models/*.models.ts'],
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
  },
});
