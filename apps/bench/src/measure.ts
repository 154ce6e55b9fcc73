import { setTimeout as sleep } from 'node:timers/promises';

/** The system's monotonic clock, which every process on the machine shares. */
export function nowMs(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}

export function percentile(values: ArrayLike<number>, percent: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.max(0, Math.ceil((sorted.length * percent) / 100) - 1)] ?? NaN;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const startMs = nowMs();
  await work();
  return nowMs() - startMs;
}

/** Polls a condition, and returns false if it is not true in time. A condition that throws counts as false. */
export async function becomesTrue(ms: number, condition: () => boolean | Promise<boolean>): Promise<boolean> {
  for (const untilMs = nowMs() + ms; nowMs() < untilMs; await sleep(25)) {
    const result = Promise.resolve().then(condition);
    if (await result.catch(() => false)) return true;
  }
  return false;
}

export async function waitFor(what: string, condition: () => boolean | Promise<boolean>): Promise<void> {
  if (!(await becomesTrue(300_000, condition))) throw new Error(`Gave up waiting for ${what}`);
}

export type ResultRow = Record<string, string | number | boolean>;
