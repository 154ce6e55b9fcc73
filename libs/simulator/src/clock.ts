export interface Timer {
  cancel(): void;
}

interface Alarm {
  atMs: number;
  ring: () => void;
}

/** Simulated time, from 0. It moves only when told to, so a run depends on nothing but its inputs. */
export class Clock {
  nowMs = 0;
  /** The latest first, so that the next one due is popped. */
  private readonly alarms: Alarm[] = [];

  get nextMs(): number {
    return this.alarms.at(-1)?.atMs ?? Infinity;
  }

  after(delayMs: number, ring: () => void): Timer {
    const alarm = { atMs: this.nowMs + delayMs, ring };
    this.alarms.splice(this.alarms.findLastIndex(({ atMs }) => atMs > alarm.atMs) + 1, 0, alarm);
    return {
      cancel: () => {
        const index = this.alarms.lastIndexOf(alarm);
        if (index >= 0) this.alarms.splice(index, 1);
      },
    };
  }

  advance(toMs: number, afterEach: () => void): void {
    while (this.nextMs <= toMs) {
      const alarm = this.alarms.pop();
      if (!alarm) break;
      this.nowMs = alarm.atMs;
      alarm.ring();
      afterEach();
    }
    this.nowMs = Math.max(this.nowMs, toMs);
  }
}
