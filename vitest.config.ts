import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ['{apps,libs,e2e}/**/*.test.{ts,tsx}'],
    // Tests wait for conditions, so these limits only end a hang; they are wide for busy machines.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
    // Most test time is spent waiting on sockets, so more workers than cores still pays.
    maxWorkers: 3,
  },
});
