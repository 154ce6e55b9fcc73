import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `task` now, and again `intervalMs` after each run ends, until the signal is aborted. */
export async function repeat(
  intervalMs: number,
  signal: AbortSignal,
  task: () => Promise<void>,
  onError: (error: unknown) => void,
): Promise<void> {
  while (!signal.aborted) {
    await task().catch(onError);
    await sleep(intervalMs, undefined, { signal }).catch(() => undefined);
  }
}
