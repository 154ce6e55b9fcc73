import { vi } from 'vitest';

/** Retries until the check no longer throws. Unlike `expect.poll`, it also works in hooks. */
export const until = <Result>(check: () => Result | Promise<Result>, timeout = 60_000): Promise<Result> =>
  vi.waitFor(check, { timeout, interval: 25 });
