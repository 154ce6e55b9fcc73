import type { SimulatedTrack } from '../elements/track';
import type { SimulatedSignal } from '../interlocking/signal';
import { type SimulatedCall, canCallAt } from './journey';
import type { SignalLeg } from './legs';
import { legsFrom } from './track-network';
import { lengthOf } from './pieces';

/** Longer than any path, so that a train reverses only where it must. */
const TURN_COST = 1e9;
const REVERSE_SWITCH_COST = 500;
/** The number of positions tried when searching for an order of moves that gets every train out. */
const SEARCH_BUDGET = 120;
const MAX_CACHED_RESULTS = 2000;

/**
 * The calls at which a train has yet to reverse or end, or that fix its path. After them it leaves by any edge. Trains
 * with the same goals share one object, and so share the results cached in it.
 */
export interface TrainGoals {
  key: string;
  first?: Pick<SimulatedCall, 'station' | 'track' | 'tracks' | 'then'>;
  rest?: TrainGoals;
  nextMoves: WeakMap<SignalLeg, NextMove>;
  costs?: Map<SimulatedSignal, number>;
  legs: Map<SimulatedSignal, SignalLeg[]>;
}

export interface PlannedPosition {
  leg: SignalLeg;
  goals: TrainGoals;
  /** The train will not be moved. */
  parked?: boolean;
}

/** The train that will stop on each track. */
type Berths = Map<SimulatedTrack | undefined, PlannedPosition>;

export type NextMove = { signal: SimulatedSignal; goals: TrainGoals; cost: number } | 'gone' | undefined;

/** The signal that a train needs after its leg: 'gone' if it leaves or ends, undefined if it cannot go on. */
export function nextMove({ leg, goals }: PlannedPosition): NextMove {
  if (!goals.nextMoves.has(leg)) goals.nextMoves.set(leg, computeNextMove(leg, goals));
  return goals.nextMoves.get(leg);
}

function computeNextMove(leg: SignalLeg, goals: TrainGoals): NextMove {
  const { pieces, turn, leaves, next } = leg;
  const { first: goal, rest = goals } = goals;
  if (goal && pieces.some((piece) => canCallAt(piece, goal))) {
    if (goal.then === 'end') return 'gone';
    if (!goal.then) return computeNextMove(leg, rest);
    if (turn) return { signal: turn.signal, goals: rest, cost: 0 };
  }
  if (next && (next.automatic ?? next.routes.length > 0)) return { signal: next, goals, cost: 0 };
  if (turn && !leaves) return { signal: turn.signal, goals, cost: TURN_COST };
  return goal ? undefined : 'gone';
}

/** Finds paths for trains, and detects moves that would cause a deadlock. */
export class PathPlanner {
  private readonly knownGoals = new Map<string, TrainGoals>();

  private readonly stuckCache = new Map<string, number>();
  private readonly legNumbers = new WeakMap<SignalLeg, number>();
  private legsNumbered = 0;

  constructor(private readonly signals: readonly SimulatedSignal[]) {}

  goalsOf(calls: readonly SimulatedCall[]): TrainGoals {
    const [first, ...later] = calls.filter(({ then, via }) => then ?? via);
    const rest = first && this.goalsOf(first.then === 'end' ? [] : later);
    // A train's path after its last known working is unknown, so it is planned as ending there.
    const then = first?.last && first.number && later.length === 0 ? 'end' : first?.then;
    const key = first ? `${first.station} ${first.track} ${first.tracks?.size} ${then} ${rest?.key}` : '';
    const goals = this.knownGoals.get(key) ?? {
      key,
      first: first && { ...first, then },
      rest,
      nextMoves: new WeakMap(),
      legs: new Map(),
    };
    this.knownGoals.set(key, goals);
    return goals;
  }

  /** Returns the goals, or none if they cannot be reached from this leg. */
  reachable(leg: SignalLeg, goals: TrainGoals): TrainGoals {
    return goals.first && this.costAfter({ leg, goals }) === Infinity ? this.goalsOf([]) : goals;
  }

  /** The legs from a signal that reach the goals with the fewest reversals, best first. */
  legsFor(signal: SimulatedSignal, goals: TrainGoals): SignalLeg[] {
    let legs = goals.legs.get(signal);
    if (!legs) {
      const costed = legsFrom(signal)
        .map((leg) => ({ leg, cost: costOf(leg) + this.costAfter({ leg, goals }) }))
        .sort((a, b) => a.cost - b.cost);
      legs = costed.filter(({ cost }) => cost - (costed[0]?.cost ?? 0) < TURN_COST / 2).map(({ leg }) => leg);
      goals.legs.set(signal, legs);
    }
    return legs;
  }

  /**
   * The number of trains for which no way out was found. As in the banker's algorithm, a train that can leave while the
   * others stand still is removed. When none can, each is tried one signal further on.
   */
  countStuck(positions: readonly PlannedPosition[]): number {
    // Results are cached, because waiting trains repeat the same query.
    const key = positions
      .map(({ leg, goals, parked }) => `${this.numberOf(leg)} ${parked} ${goals.key}`)
      .join(';');
    if (this.stuckCache.size >= MAX_CACHED_RESULTS) this.stuckCache.clear();
    const stuck = this.stuckCache.get(key) ?? this.search(positions, { left: SEARCH_BUDGET });
    this.stuckCache.set(key, stuck);
    return stuck;
  }

  private numberOf(leg: SignalLeg): number {
    const number = this.legNumbers.get(leg) ?? this.legsNumbered++;
    this.legNumbers.set(leg, number);
    return number;
  }

  private search(positions: readonly PlannedPosition[], budget: { left: number }): number {
    const rest = new Set(positions);
    const berths: Berths = new Map();
    for (const position of rest) {
      const berth = position.leg.tracks.at(-1);
      // When two trains share a track, the later one stands behind the earlier.
      if (!berths.has(berth)) berths.set(berth, position);
    }
    for (let before = Infinity; rest.size < before;) {
      before = rest.size;
      for (const position of rest) {
        if (!this.canLeave(position, berths)) continue;
        rest.delete(position);
        const berth = position.leg.tracks.at(-1);
        const sharer = [...rest].find(({ leg }) => leg.tracks.at(-1) === berth);
        if (sharer) berths.set(berth, sharer);
        else berths.delete(berth);
      }
    }
    const left = [...rest];
    const hopeless = left.filter(
      (position) => position.parked ?? this.costAfter(position) === Infinity,
    ).length;
    let fewest = left.length;
    for (const [index, position] of left.entries()) {
      for (const moved of position.parked ? [] : this.moves(position, position, berths)) {
        if (fewest === hopeless || budget.left-- <= 0) return fewest;
        fewest = Math.min(fewest, this.search(left.with(index, moved), budget));
      }
    }
    return fewest;
  }

  private moves(train: PlannedPosition, from: PlannedPosition, berths: Berths): PlannedPosition[] {
    const next = nextMove(from);
    if (typeof next !== 'object') return [];
    return this.legsFor(next.signal, next.goals)
      .filter(({ tracks }) => tracks.every((track) => (berths.get(track) ?? train) === train))
      .map((leg) => ({ leg, goals: next.goals }));
  }

  private canLeave(train: PlannedPosition, berths: Berths): boolean {
    if (train.parked) return false;
    const seen = new Map<SignalLeg, TrainGoals>();
    const open = [train];
    for (let position = open.pop(); position; position = open.pop()) {
      if (nextMove(position) === 'gone') return true;
      // Goals only shrink, so a leg is visited again only with a shorter key.
      if ((seen.get(position.leg)?.key.length ?? Infinity) <= position.goals.key.length) continue;
      seen.set(position.leg, position.goals);
      open.push(...this.moves(train, position, berths));
    }
    return false;
  }

  costAfter(position: PlannedPosition): number {
    const next = nextMove(position);
    if (typeof next !== 'object') return next ? 0 : Infinity;
    return next.cost + (this.costsFor(next.goals).get(next.signal) ?? Infinity);
  }

  /** The cost of the best path from each signal, by relaxation (Bellman-Ford). */
  private costsFor(goals: TrainGoals): Map<SimulatedSignal, number> {
    if (goals.costs) return goals.costs;
    const costs = (goals.costs = new Map<SimulatedSignal, number>());
    for (let lowered = true; lowered;) {
      lowered = false;
      for (const signal of this.signals) {
        const cost = Math.min(...legsFrom(signal).map((leg) => costOf(leg) + this.costAfter({ leg, goals })));
        if (cost >= (costs.get(signal) ?? Infinity)) continue;
        costs.set(signal, cost);
        lowered = true;
      }
    }
    return costs;
  }
}

function costOf({ pieces, route }: SignalLeg): number {
  const reversed = route?.switches.filter(({ position }) => position === 'reverse').length ?? 0;
  return lengthOf(pieces) + reversed * REVERSE_SWITCH_COST;
}
