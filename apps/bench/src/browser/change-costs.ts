// These functions run in the browser.

interface Costs {
  changeCosts: number[];
}

/** Starts timing each message of facts: the task that receives it, plus the whole frame that shows it. */
export function timeChanges(): void {
  const costs: number[] = ((globalThis as unknown as Costs).changeCosts = []);
  const restOfTaskMs = (): Promise<number> =>
    new Promise((resolve) => {
      const startMs = performance.now();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        resolve(performance.now() - startMs);
        port1.close();
      };
      port2.postMessage(null);
    });
  globalThis.WebSocket = class extends WebSocket {
    constructor(url: string | URL) {
      super(url);
      // This listener is added first, so its animation callback also runs first in the frame.
      this.addEventListener('message', ({ data }: MessageEvent<string>) => {
        if (!data.startsWith('{"event":"facts"')) return;
        const startMs = performance.now();
        const task = restOfTaskMs();
        requestAnimationFrame(() => {
          // The frame may start before the task's end is measured, and must not be counted twice.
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
