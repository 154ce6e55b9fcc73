import { defineConfig } from 'vitest/config';

/** These need the built product or PostgreSQL. */
const SYSTEM = ['e2e/**/*.test.ts', 'libs/store/**/*.test.ts'];
/** Those of them that `npm test` leaves to `npm run test:long`, so that it ends in about five minutes. */
const LONG = [
  'e2e/console/{auto,links,room,station-data,trains}.test.ts',
  'e2e/server/{backup,operating}.test.ts',
];
const globalSetup = 'testing/postgres-setup.ts';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    // Tests wait for conditions, so these limits only end a hang; they are wide for busy machines.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
    // Most test time is spent waiting on sockets, so more workers than cores still pays.
    maxWorkers: 3,
    projects: [
      {
        extends: true,
        // Loading the libraries anew for each file would take longer than the tests.
        test: {
          name: 'unit',
          include: ['{apps,libs}/**/*.test.ts'],
          exclude: [...SYSTEM, 'apps/console/**'],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'console', include: ['apps/console/**/*.test.{ts,tsx}'] } },
      { extends: true, test: { name: 'system', include: SYSTEM, exclude: LONG, globalSetup } },
      { extends: true, test: { name: 'long', include: LONG, globalSetup } },
    ],
  },
});
