// These run in the page.

interface Costs {
  changeCosts: number[];
}

/** From now on, times each message of facts: the task that takes it in, and the whole of the frame that shows it. */
export function timeChanges(): void {
  const costs: number[] = ((globalThis as unknown as Costs).changeCosts = []);
  const restOfTaskMs = (): Promise<number> =>
    new Promise((resolve) => {
      const [startMs, { port1, port2 }] = [performance.now(), new MessageChannel()];
      port1.onmessage = () => {
        resolve(performance.now() - startMs);
        port1.close();
      };
      port2.postMessage(null);
    });
  globalThis.WebSocket = class extends WebSocket {
    constructor(url: string | URL) {
      super(url);
      // Being first to listen, it is also first in the frame.
      this.addEventListener('message', ({ data }: MessageEvent<string>) => {
        if (!data.startsWith('{"event":"facts"')) return;
        const startMs = performance.now();
        const task = restOfTaskMs();
        requestAnimationFrame(() => {
          // The frame may come before the task's end has been noted, and must not count twice.
          const untilFrameMs = performance.now() - startMs;
          void Promise.all([task, restOfTaskMs()]).then(([taskMs, frameMs]) =>
            costs.push(Math.min(taskMs, untilFrameMs) + frameMs),
          );
        });
      });
    }
  };
}

export const takeChangeCosts = (): number[] => (globalThis as unknown as Costs).changeCosts.splice(0);
