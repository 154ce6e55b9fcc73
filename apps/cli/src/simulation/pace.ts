import type { World } from '@gwanje/simulator';

const TICK_MS = 50;
/** After a stall or a sleep the railway carries on from where it was, instead of racing to catch up. */
const LONGEST_GAP_MS = 1000;

/** Keeps a world's time running with real time, or a multiple of it. */
export class Pace {
  private lastMs = performance.now();
  private readonly timer = setInterval(() => this.catchUp(), TICK_MS);

  constructor(
    private readonly world: World,
    private readonly speed: number,
  ) {}

  /** Gives the real time. */
  catchUp(): number {
    const nowMs = performance.now();
    const passedMs = Math.min(nowMs - this.lastMs, LONGEST_GAP_MS);
    this.lastMs = nowMs;
    this.world.advance(this.world.clock.nowMs + passedMs * this.speed);
    return nowMs;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
