interface TimerSlot {
  timer: NodeJS.Timeout;
  callbacks: Set<TimerCallback>;
}

type TimerCallback = () => void;

/** The timers of a worker's links. Callbacks that are due in the same millisecond share one system timer. */
export class SharedTimers {
  private readonly slots = new Map<number, TimerSlot>();
  private readonly due = new Map<TimerCallback, number>();

  constructor(private readonly nowMs: () => number) {}

  /** Replaces the callback's earlier deadline. Infinity cancels it. */
  schedule(callback: TimerCallback, deadlineMs: number): void {
    const atMs = Math.ceil(deadlineMs);
    const before = this.due.get(callback) ?? Infinity;
    if (atMs === before) return;
    const oldSlot = this.slots.get(before);
    if (oldSlot?.callbacks.delete(callback) && oldSlot.callbacks.size === 0) {
      clearTimeout(oldSlot.timer);
      this.slots.delete(before);
    }
    if (atMs === Infinity) return void this.due.delete(callback);
    this.due.set(callback, atMs);
    (this.slots.get(atMs) ?? this.createSlot(atMs)).callbacks.add(callback);
  }

  private createSlot(atMs: number): TimerSlot {
    const callbacks = new Set<TimerCallback>();
    const fire = (): void => {
      this.slots.delete(atMs);
      for (const callback of callbacks) this.due.delete(callback);
      // After a stall, `setImmediate` lets replies that arrived in time be read before anything times out.
      setImmediate(() => callbacks.forEach((callback) => callback()));
    };
    const slot = { callbacks, timer: setTimeout(fire, Math.max(0, Math.ceil(atMs - this.nowMs()))) };
    this.slots.set(atMs, slot);
    return slot;
  }
}
