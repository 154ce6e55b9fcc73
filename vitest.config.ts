import { defineConfig } from 'vitest/config';

/** These need the built product or PostgreSQL. */
const SYSTEM = ['e2e/**/*.test.ts', 'libs/store/**/*.test.ts'];

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    // Tests wait for conditions, so these limits only end a hang; they are wide for busy machines.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
    // Most test time is spent waiting on sockets, so more workers than cores still pays.
    maxWorkers: 3,
    projects: [
      { extends: true, test: { name: 'unit', include: ['{apps,libs}/**/*.test.{ts,tsx}'], exclude: SYSTEM } },
      { extends: true, test: { name: 'system', include: SYSTEM, globalSetup: 'testing/postgres-setup.ts' } },
    ],
  },
});
