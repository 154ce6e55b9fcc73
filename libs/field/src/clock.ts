import type { Instant } from '@gwanje/contract';

/** Unlike `performance.now`, this counts from the same moment in every process of the machine. */
export const monotonicMs = (): number => Number(process.hrtime.bigint() / 1000n) / 1000;

export const readClocks = (): Instant => ({ wallMs: Date.now(), monotonicMs: monotonicMs() });
