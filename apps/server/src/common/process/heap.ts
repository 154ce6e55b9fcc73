import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const FLAGS = [
  // By default V8 lets the heap grow to four times its live size, which is too much with a large territory.
  '--heap-growing-percent=40',
  // Objects made at start-up live long, and V8 would wrongly assume the same of those that each poll makes.
  '--no-allocation-site-pretenuring',
  // With few cores, a parallel collection spends its time waiting for its helper threads.
  '--no-parallel-scavenge',
];

/** Tunes the garbage collector for short pauses under a steady load. */
export function tuneHeap(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}

/** Collects the garbage left by parsing a territory. It pauses the process, so call it before links start. */
export function trimHeap(): void {
  tuneHeap();
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
