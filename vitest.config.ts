import { defineConfig, type TestProjectConfiguration, type TestUserConfig } from 'vitest/config';

/** These need the built product or PostgreSQL. */
const SYSTEM = ['e2e/**/*.test.ts', 'libs/store/**/*.test.ts'];
/** The slowest of those, which `npm test` leaves out so that it ends in about five minutes. */
const LONG = [
  'e2e/console/{areas-tags-and-users,auto,links,station-data,trains}.test.ts',
  'e2e/server/{backup,operating}.test.ts',
  'e2e/release/**/*.test.ts',
];
const globalSetup = 'testing/postgres-setup.ts';
const slowPolling = { poll: { timeout: 60_000, interval: 50 } };

const project = (name: string, test: TestUserConfig): TestProjectConfiguration => ({
  extends: true,
  test: { name, ...test },
});

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    // Tests wait for conditions, so these limits only end a hang. They are generous for busy machines.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
    // Most test time is spent waiting on sockets, so more workers than cores is still faster.
    maxWorkers: 3,
    projects: [
      // Not isolated, since loading the libraries again for each file would take longer than the tests.
      project('unit', {
        include: ['{apps,libs}/**/*.test.ts'],
        exclude: [...SYSTEM, 'apps/console/**'],
        isolate: false,
      }),
      project('console', { include: ['apps/console/**/*.test.{ts,tsx}'] }),
      project('system', {
        include: SYSTEM,
        exclude: [...LONG, 'e2e/{cluster,install,models}/**'],
        globalSetup,
      }),
      project('long', { include: LONG, globalSetup }),
      project('models', { include: ['e2e/models/*.test.ts'] }),
      // These time failovers and rebuild the product, so each runs by itself, after all the others.
      project('cluster', {
        include: ['e2e/cluster/*.test.ts'],
        expect: slowPolling,
        fileParallelism: false,
        sequence: { groupOrder: 1 },
      }),
      project('install', {
        include: ['e2e/install/*.test.ts'],
        expect: slowPolling,
        testTimeout: 900_000,
        sequence: { groupOrder: 2 },
      }),
    ],
  },
});
