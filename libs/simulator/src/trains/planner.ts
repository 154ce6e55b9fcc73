import type { TrackUnit } from '../field/track';
import type { SignalUnit } from '../interlocking/signal';
import { type Call, canCallAt } from './journey';
import type { Leg } from './legs';
import { legsFrom } from './network';
import { lengthOf } from './pieces';

/** Greater than the length of any way, so that a train turns only where it must. */
const TURN_COST = 1e9;
const REVERSE_SWITCH_COST = 500;
/** How many positions are tried in the search for a way to get every train out. */
const SEARCH_BUDGET = 120;
const MOST_VERDICTS = 2000;

/**
 * The calls at which a train has yet to turn or end, or that show its way; after them it leaves by any edge. Trains with the same goals
 * share one of these, and with it all that has been worked out about their way.
 */
export interface Goals {
  key: string;
  first?: Pick<Call, 'station' | 'track' | 'tracks' | 'then'>;
  rest?: Goals;
  beyond: WeakMap<Leg, Beyond>;
  costs?: Map<SignalUnit, number>;
  legs: Map<SignalUnit, Leg[]>;
}

export interface Position {
  leg: Leg;
  goals: Goals;
  /** It will not be moved. */
  parked?: boolean;
}

/** Which train will come to rest on each track. */
type Berths = Map<TrackUnit | undefined, Position>;

export type Beyond = { signal: SignalUnit; goals: Goals; cost: number } | 'gone' | undefined;

/** The signal that a train needs next once it has run a leg. */
export function beyond({ leg, goals }: Position): Beyond {
  if (!goals.beyond.has(leg)) goals.beyond.set(leg, workOutBeyond(leg, goals));
  return goals.beyond.get(leg);
}

function workOutBeyond(leg: Leg, goals: Goals): Beyond {
  const { pieces, turn, leaves, next } = leg;
  const { first: goal, rest = goals } = goals;
  if (goal && pieces.some((piece) => canCallAt(piece, goal))) {
    if (goal.then === 'end') return 'gone';
    if (!goal.then) return workOutBeyond(leg, rest);
    if (turn) return { signal: turn.signal, goals: rest, cost: 0 };
  }
  if (next && (next.automatic ?? next.routes.length > 0)) return { signal: next, goals, cost: 0 };
  if (turn && !leaves) return { signal: turn.signal, goals, cost: TURN_COST };
  return goal ? undefined : 'gone';
}

/** Finds trains their way, and tells whether a move would leave some of them unable ever to get out. */
export class Planner {
  private readonly knownGoals = new Map<string, Goals>();

  private readonly verdicts = new Map<string, number>();
  private readonly legNumbers = new WeakMap<Leg, number>();
  private legsNumbered = 0;

  constructor(private readonly signals: readonly SignalUnit[]) {}

  goalsOf(calls: readonly Call[]): Goals {
    const [first, ...later] = calls.filter(({ then, via }) => then ?? via);
    const rest = first && this.goalsOf(first.then === 'end' ? [] : later);
    // What a train does after the workings that it has been given is not known yet.
    const then = first?.last && first.number && later.length === 0 ? 'end' : first?.then;
    const key = first ? `${first.station} ${first.track} ${first.tracks?.size} ${then} ${rest?.key}` : '';
    const goals = this.knownGoals.get(key) ?? {
      key,
      first: first && { ...first, then },
      rest,
      beyond: new WeakMap(),
      legs: new Map(),
    };
    this.knownGoals.set(key, goals);
    return goals;
  }

  /** A train that has been sent where it cannot reach its goals gives them up. */
  reachable(leg: Leg, goals: Goals): Goals {
    return goals.first && this.costAfter({ leg, goals }) === Infinity ? this.goalsOf([]) : goals;
  }

  /** The legs from a signal that lead on with the fewest turns, best first. */
  legsFor(signal: SignalUnit, goals: Goals): Leg[] {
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
   * How many trains no order of moves was found for. As in the banker's algorithm, any train that can run right
   * out while the rest stand still is taken away; when none can, each is tried one signal further on.
   */
  stuck(positions: readonly Position[]): number {
    // Waiting trains ask the same question again and again.
    const key = positions
      .map(({ leg, goals, parked }) => `${this.numberOf(leg)} ${parked} ${goals.key}`)
      .join(';');
    if (this.verdicts.size >= MOST_VERDICTS) this.verdicts.clear();
    const stuck = this.verdicts.get(key) ?? this.search(positions, { left: SEARCH_BUDGET });
    this.verdicts.set(key, stuck);
    return stuck;
  }

  private numberOf(leg: Leg): number {
    const number = this.legNumbers.get(leg) ?? this.legsNumbered++;
    this.legNumbers.set(leg, number);
    return number;
  }

  private search(positions: readonly Position[], budget: { left: number }): number {
    const rest = new Set(positions);
    const berths: Berths = new Map();
    for (const position of rest) {
      const berth = position.leg.tracks.at(-1);
      // Of two trains on one track, the later stands behind the earlier.
      if (!berths.has(berth)) berths.set(berth, position);
    }
    for (let before = Infinity; rest.size < before;) {
      before = rest.size;
      for (const position of rest) {
        if (!this.runsOut(position, berths)) continue;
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

  private moves(train: Position, from: Position, berths: Berths): Position[] {
    const next = beyond(from);
    if (typeof next !== 'object') return [];
    return this.legsFor(next.signal, next.goals)
      .filter(({ tracks }) => tracks.every((track) => (berths.get(track) ?? train) === train))
      .map((leg) => ({ leg, goals: next.goals }));
  }

  private runsOut(train: Position, berths: Berths): boolean {
    if (train.parked) return false;
    const seen = new Map<Leg, Goals>();
    const open = [train];
    for (let position = open.pop(); position; position = open.pop()) {
      if (beyond(position) === 'gone') return true;
      // Goals only ever get fewer, so a leg is worth another visit only with a shorter key.
      if ((seen.get(position.leg)?.key.length ?? Infinity) <= position.goals.key.length) continue;
      seen.set(position.leg, position.goals);
      open.push(...this.moves(train, position, berths));
    }
    return false;
  }

  costAfter(position: Position): number {
    const next = beyond(position);
    if (typeof next !== 'object') return next ? 0 : Infinity;
    return next.cost + (this.costsFor(next.goals).get(next.signal) ?? Infinity);
  }

  /** The cost of the best way from each signal, lowered until nothing changes. */
  private costsFor(goals: Goals): Map<SignalUnit, number> {
    if (goals.costs) return goals.costs;
    const costs = (goals.costs = new Map<SignalUnit, number>());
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

function costOf({ pieces, route }: Leg): number {
  const reversed = route?.switches.filter(({ position }) => position === 'reverse').length ?? 0;
  return lengthOf(pieces) + reversed * REVERSE_SWITCH_COST;
}
