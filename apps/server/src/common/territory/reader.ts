import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Difference, TerritoryResult } from '@gwanje/territory';

const PROGRAM = new URL(/* @vite-ignore */ './territory-reader.js', import.meta.url);

export interface ReadingOrder {
  source: string;
  /** The text of a territory to compare it with. */
  against?: string;
}

export type Reading = TerritoryResult & { differences: Difference[]; interrupted: string[] };

let turn: Promise<unknown> = Promise.resolve();

/** One at a time, which bounds the memory. */
export function readAside(order: ReadingOrder): Promise<Reading> {
  const reading = turn.then(async () => {
    const worker = new Worker(PROGRAM, { workerData: order, execArgv: [] });
    worker.unref();
    return ((await once(worker, 'message')) as [Reading])[0];
  });
  turn = reading.catch(() => undefined);
  return reading;
}
