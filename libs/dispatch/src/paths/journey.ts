import type { Instant, Train } from '@gwanje/contract';
import type { Duty } from './goals';
import type { Move, Place } from './moves';
import type { Pathfinder } from './pathfinder';
import type { Spot } from './stretch';

/** Time for the block, the switches and the polls, so that the signal clears as the train is due to leave. */
export const BEFORE_DEPARTURE_MS = 15_000;
const SHORT_STOP_MS = 120_000;
/** Braking, the least dwell and starting again. */
const STOP_COSTS_MS = 55_000;
/** A train that a siding holds for a later run leaves it this long before that run's first call. */
const OUT_OF_SIDING_MS = 600_000;
/** The time that a track may take beyond running at full speed, before the train is taken to be standing. */
const SLOW_RUNNING_MS = 45_000;
const MOST_LEGS = 60;

export interface Leg {
  move: Move;
  /** The signal at its start. The first leg, which the train is on, has none. */
  place?: Place;
  /** The train will take it with no more being done. */
  committed: boolean;
  /** The soonest that the train can pass its signal. */
  etaMs: number;
  /** Its route must not be set sooner, because of the stop before it. */
  notBefore?: { ms: number; duty?: Duty };
}

export interface Traveller {
  /** Absent for a run that has yet to appear. */
  train?: Train;
  duties: readonly Duty[];
  lengthM: number;
  speedMps: number;
  /** The tracks that it stands on, from its tail. */
  under: readonly Spot[];
  /** When it came onto the first track of its way, in wall time. */
  sinceMs: number;
}

/** One train's way from where it is, leg by leg, and the soonest that it can take each. */
export class Journey {
  readonly legs: Leg[] = [];
  /** The index of the first leg that another train stands in. */
  obstructed = Infinity;
  obstructedBy?: Train;
  /** How long it has stood for no reason of its own; negative while it may be moving or making a call. */
  idleMs = 0;
  private endMs: number;
  private notBefore: Leg['notBefore'];

  constructor(
    private readonly pathfinder: Pathfinder,
    readonly traveller: Traveller,
    first: Move,
    private readonly now: Instant,
  ) {
    const {
      duties: [duty],
      train,
      sinceMs,
    } = traveller;
    const firstMs = first.spots[0] ? this.runningMs(first.spots[0]) : 0;
    this.idleMs = now.wallMs - sinceMs - firstMs - SLOW_RUNNING_MS;
    this.endMs = Math.max(sinceMs, now.wallMs - firstMs);
    if (duty?.index === 0 && !duty.run.plan.enters && !train?.run?.arrived)
      this.holdUntil(duty.run.startMs - OUT_OF_SIDING_MS, duty);
    this.add(first, undefined, true);
  }

  /** The signal beyond its last leg. */
  get end(): Place | undefined {
    const last = this.legs.at(-1);
    return last && this.legs.length < MOST_LEGS ? this.pathfinder.after(last.move) : undefined;
  }

  /** The index of the first leg whose route is still to be set. */
  get open(): number {
    const index = this.legs.findIndex(({ committed }) => !committed);
    return index < 0 ? this.legs.length : index;
  }

  dutyOf({ goal }: Move['visits'][number]): Duty | undefined {
    const { duties } = this.traveller;
    return goal.left === goal.rest?.left ? undefined : duties[duties.length - goal.left];
  }

  add(move: Move, place: Place | undefined, committed: boolean): void {
    const { endMs: etaMs, notBefore } = this;
    const first = this.legs.push({ move, place, committed, etaMs, notBefore }) === 1;
    let visits = 0;
    for (const [index, spot] of move.spots.entries()) {
      this.endMs += this.runningMs(spot);
      // A train that has turned is still on the track that it came onto.
      const here = first && spot.key === move.spots[0]?.key;
      for (let visit = move.visits[visits]; visit?.spot === index; visit = move.visits[++visits]) {
        const duty = this.dutyOf(visit);
        if (duty) this.call(duty, here);
      }
    }
    const { turn } = move;
    if (turn && !(first && (turn.shunt ? this.idleMs > 0 : turn.spot === 0)))
      this.holdUntil(Infinity, undefined);
  }

  /** Goes on by the best way, up to a time. */
  extendTo(wallMs: number): this {
    for (let place = this.end; place?.moves[0] && this.endMs < wallMs; place = this.end)
      this.add(place.moves[0], place, false);
    return this;
  }

  private runningMs({ lengthM, speedMps }: Spot): number {
    return (1000 * lengthM) / Math.min(speedMps, this.traveller.speedMps);
  }

  private call(duty: Duty, here: boolean): void {
    const { stops, arriveMs, departMs, heldUntilMs = -Infinity } = duty.call;
    const arrivalMs = here ? Math.min(this.endMs, this.traveller.sinceMs) : this.endMs;
    const leavesMs = Math.max(stops ? (departMs ?? 0) : 0, heldUntilMs);
    this.holdUntil(heldUntilMs - BEFORE_DEPARTURE_MS, duty);
    this.endMs = Math.max(this.endMs, leavesMs, stops ? arrivalMs + STOP_COSTS_MS : 0);
    if (here)
      this.idleMs = Math.min(
        this.idleMs,
        this.now.wallMs - Math.max(leavesMs, arrivalMs + STOP_COSTS_MS) - SLOW_RUNNING_MS,
      );
    if (!stops) return;
    // Until it has its next number it is still the train that ends here.
    if (duty.forms) return this.holdUntil(Infinity, duty);
    if (departMs === undefined) return;
    const short = arriveMs === undefined ? duty.index > 0 : departMs - arriveMs <= SHORT_STOP_MS;
    const early = arrivalMs < (arriveMs ?? departMs) - SHORT_STOP_MS;
    if (!short || early) this.holdUntil(departMs - BEFORE_DEPARTURE_MS, duty);
  }

  private holdUntil(ms: number, duty: Duty | undefined): void {
    if (ms > (this.notBefore?.ms ?? -Infinity)) this.notBefore = { ms, duty };
  }
}
