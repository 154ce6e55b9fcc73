import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Left alone, V8 lets a heap grow to four times what is live before it collects, and a nation's is large. */
export const HEAP_FLAG = '--heap-growing-percent=40';

/** Reading a territory leaves as much garbage as it keeps. Call this while no station is waiting. */
export function trimHeap(): void {
  for (const flag of [HEAP_FLAG, '--expose-gc']) setFlagsFromString(flag);
  (runInNewContext('gc') as () => void)();
}
