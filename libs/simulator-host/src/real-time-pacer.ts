import type { SimulationWorld } from '@gwanje/simulator';

const TICK_MS = 50;
/** After a stall, lost time is made up gradually, so that no train jumps. */
const CATCH_UP = { maxStepMs: 1000, maxRate: 1.5 };

/** Advances simulated time in step with real time, or a multiple of it. */
export class RealTimePacer {
  /** While true, the simulation pauses. The paused time is made up afterwards. */
  held = false;
  private lastMs = performance.now();
  private readonly timer = setInterval(() => this.catchUp(), TICK_MS);

  constructor(
    private readonly world: SimulationWorld,
    private readonly speed: number,
    private owedMs = 0,
  ) {}

  /** Advances the simulation, and returns `performance.now()`. */
  catchUp(): number {
    const nowMs = performance.now();
    const passedMs = nowMs - this.lastMs;
    this.lastMs = nowMs;
    this.owedMs += passedMs;
    if (this.held) return nowMs;
    const stepMs = Math.min(this.owedMs, passedMs * CATCH_UP.maxRate, CATCH_UP.maxStepMs);
    this.owedMs -= stepMs;
    this.world.advance(this.world.clock.nowMs + stepMs * this.speed);
    return nowMs;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
