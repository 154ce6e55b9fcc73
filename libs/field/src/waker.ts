interface Moment {
  timer: NodeJS.Timeout;
  sleepers: Set<Sleeper>;
}

type Sleeper = () => void;

/** Wakes a worker's links. Those that are due in the same millisecond share one timer. */
export class Waker {
  private readonly moments = new Map<number, Moment>();
  private readonly due = new Map<Sleeper, number>();

  constructor(private readonly nowMs: () => number) {}

  /** Replaces the sleeper's earlier time. At Infinity it is never woken. */
  wakeAt(sleeper: Sleeper, deadlineMs: number): void {
    const atMs = Math.ceil(deadlineMs);
    const before = this.due.get(sleeper) ?? Infinity;
    if (atMs === before) return;
    const left = this.moments.get(before);
    if (left?.sleepers.delete(sleeper) && left.sleepers.size === 0) {
      clearTimeout(left.timer);
      this.moments.delete(before);
    }
    if (atMs === Infinity) return void this.due.delete(sleeper);
    this.due.set(sleeper, atMs);
    (this.moments.get(atMs) ?? this.plan(atMs)).sleepers.add(sleeper);
  }

  private plan(atMs: number): Moment {
    const sleepers = new Set<Sleeper>();
    const ring = (): void => {
      this.moments.delete(atMs);
      for (const sleeper of sleepers) this.due.delete(sleeper);
      // After a stall, replies that came in time are read before anything is timed out.
      setImmediate(() => sleepers.forEach((sleeper) => sleeper()));
    };
    const moment = { sleepers, timer: setTimeout(ring, Math.max(0, Math.ceil(atMs - this.nowMs()))) };
    this.moments.set(atMs, moment);
    return moment;
  }
}
