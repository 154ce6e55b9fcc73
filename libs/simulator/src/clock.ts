export interface SimulatedTimer {
  cancel(): void;
}

/** Simulated time, starting at 0. It moves only in `advance`, which makes runs deterministic. */
export class SimulatedClock {
  nowMs = 0;
  /** Sorted latest first, so that `pop` gives the next one due. */
  private readonly queue: { atMs: number; callback: () => void }[] = [];

  get nextMs(): number {
    return this.queue.at(-1)?.atMs ?? Infinity;
  }

  after(delayMs: number, callback: () => void): SimulatedTimer {
    const scheduled = { atMs: this.nowMs + delayMs, callback };
    this.queue.splice(this.queue.findLastIndex(({ atMs }) => atMs > scheduled.atMs) + 1, 0, scheduled);
    return {
      cancel: () => {
        const index = this.queue.lastIndexOf(scheduled);
        if (index >= 0) this.queue.splice(index, 1);
      },
    };
  }

  advance(toMs: number, afterEach: () => void): void {
    while (this.nextMs <= toMs) {
      const scheduled = this.queue.pop();
      if (!scheduled) break;
      this.nowMs = scheduled.atMs;
      scheduled.callback();
      afterEach();
    }
    this.nowMs = Math.max(this.nowMs, toMs);
  }
}
