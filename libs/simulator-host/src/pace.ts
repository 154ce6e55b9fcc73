import type { World } from '@gwanje/simulator';

const TICK_MS = 50;
/** After a stall the railway makes up its lost time little by little, so that no train jumps. */
const CATCHING_UP = { longestStepMs: 1000, times: 1.5 };

/** Keeps a world's time running with real time, or a multiple of it. */
export class Pace {
  /** The railway stands still, though its time is still owed. */
  held = false;
  private lastMs = performance.now();
  private readonly timer = setInterval(() => this.catchUp(), TICK_MS);

  constructor(
    private readonly world: World,
    private readonly speed: number,
    private owedMs = 0,
  ) {}

  /** Gives the real time. */
  catchUp(): number {
    const nowMs = performance.now();
    const passedMs = nowMs - this.lastMs;
    this.lastMs = nowMs;
    this.owedMs += passedMs;
    if (this.held) return nowMs;
    const stepMs = Math.min(this.owedMs, passedMs * CATCHING_UP.times, CATCHING_UP.longestStepMs);
    this.owedMs -= stepMs;
    this.world.advance(this.world.clock.nowMs + stepMs * this.speed);
    return nowMs;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
