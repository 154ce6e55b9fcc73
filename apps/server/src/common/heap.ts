import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const FLAGS = [
  // Left alone, V8 lets a heap grow to four times what is live before it collects, and a nation's is large.
  '--heap-growing-percent=40',
  // What starting up makes lives long, and V8 would conclude the same of all that each poll makes.
  '--no-allocation-site-pretenuring',
  // With few cores, a collection that has helpers waits for them.
  '--no-parallel-scavenge',
];

/** Sets the collector for short pauses under a steady load. */
export function tuneHeap(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}

/** Reading a territory leaves as much garbage as it keeps. Call this while no station is waiting. */
export function trimHeap(): void {
  tuneHeap();
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
