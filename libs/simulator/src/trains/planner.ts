import type { TrackUnit } from '../field/track';
import type { SignalUnit } from '../interlocking/signal';
import type { Call } from './journey';
import type { Leg } from './legs';
import { legsFrom } from './network';
import { lengthOf } from './pieces';

/** Greater than the length of any way, so that a train turns only where it must. */
const TURN_COST = 1e9;
const REVERSE_SWITCH_COST = 500;
/** How many positions are tried in the search for a way to get every train out. */
const SEARCH_BUDGET = 120;

/** The calls at which a train has yet to turn or end, in order. After them it leaves by any edge. */
export type Goals = readonly Call[];

export interface Position {
  leg: Leg;
  goals: Goals;
  /** It will not be moved. */
  parked?: boolean;
}

export type Beyond = { signal: SignalUnit; goals: Goals; cost: number } | 'gone' | undefined;

/** The signal that a train needs next once it has run a leg. */
export function beyond({ leg, goals }: Position): Beyond {
  const [goal] = goals;
  if (goal && leg.pieces.some(({ platform, track }) => platform && track?.station.code === goal.station)) {
    if (goal.then === 'end') return 'gone';
    if (leg.turn) return { signal: leg.turn.signal, goals: goals.slice(1), cost: 0 };
  }
  if (leg.leaves) return goal ? undefined : 'gone';
  if (leg.next && (leg.next.automatic ?? leg.next.routes.length > 0))
    return { signal: leg.next, goals, cost: 0 };
  if (leg.turn) return { signal: leg.turn.signal, goals, cost: TURN_COST };
  return goal ? undefined : 'gone';
}

const keyOf = (goals: Goals): string => goals.map(({ station, then }) => `${station} ${then}`).join();

/** Finds trains their way, and tells whether a move would leave some of them unable ever to get out. */
export class Planner {
  private readonly costs = new Map<string, Map<SignalUnit, number>>();
  private readonly choices = new Map<string, Map<SignalUnit, Leg[]>>();

  constructor(private readonly signals: readonly SignalUnit[]) {}

  /** A train that has been sent where it cannot reach its goals gives them up. */
  reachable(leg: Leg, goals: Goals): Goals {
    return goals.length > 0 && this.costAfter({ leg, goals }) === Infinity ? [] : goals;
  }

  /** The legs from a signal that lead on with the fewest turns, best first. */
  legsFor(signal: SignalUnit, goals: Goals): Leg[] {
    const key = keyOf(goals);
    const known = this.choices.get(key) ?? new Map<SignalUnit, Leg[]>();
    this.choices.set(key, known);
    let legs = known.get(signal);
    if (!legs) {
      const costed = legsFrom(signal)
        .map((leg) => ({ leg, cost: costOf(leg) + this.costAfter({ leg, goals }) }))
        .sort((a, b) => a.cost - b.cost);
      legs = costed.filter(({ cost }) => cost - (costed[0]?.cost ?? 0) < TURN_COST / 2).map(({ leg }) => leg);
      known.set(signal, legs);
    }
    return legs;
  }

  /**
   * How many trains no order of moves was found for. As in the banker's algorithm, any train that can run right
   * out while the rest stand still is taken away; when none can, each is tried one signal further on.
   */
  stuck(positions: readonly Position[], budget = { left: SEARCH_BUDGET }): number {
    let rest = positions;
    for (let before = Infinity; rest.length < before;) {
      before = rest.length;
      for (const position of rest) {
        if (this.runsOut(position, berthsOf(rest, position)))
          rest = rest.filter((other) => other !== position);
      }
    }
    let fewest = rest.length;
    const hopeless = rest.filter((position) => !this.runsOut(position, new Set())).length;
    for (const position of rest) {
      for (const moved of this.moves(position, berthsOf(rest, position))) {
        if (fewest === hopeless || budget.left-- <= 0) return fewest;
        const after = rest.map((other) => (other === position ? moved : other));
        fewest = Math.min(fewest, this.stuck(after, budget));
      }
    }
    return fewest;
  }

  private moves(position: Position, taken: ReadonlySet<TrackUnit>): Position[] {
    const next = position.parked ? undefined : beyond(position);
    if (typeof next !== 'object') return [];
    return this.legsFor(next.signal, next.goals)
      .filter(({ tracks }) => !tracks.some((track) => taken.has(track)))
      .map((leg) => ({ leg, goals: next.goals }));
  }

  private runsOut(start: Position, taken: ReadonlySet<TrackUnit>): boolean {
    if (start.parked) return false;
    const seen = new Map<Leg, number>();
    const open = [start];
    for (let position = open.pop(); position; position = open.pop()) {
      if (beyond(position) === 'gone') return true;
      if ((seen.get(position.leg) ?? Infinity) <= position.goals.length) continue;
      seen.set(position.leg, position.goals.length);
      open.push(...this.moves(position, taken));
    }
    return false;
  }

  private costAfter(position: Position): number {
    const next = beyond(position);
    if (typeof next !== 'object') return next ? 0 : Infinity;
    return next.cost + (this.costsFor(next.goals).get(next.signal) ?? Infinity);
  }

  /** The cost of the best way from each signal, lowered until nothing changes. */
  private costsFor(goals: Goals): Map<SignalUnit, number> {
    const key = keyOf(goals);
    const known = this.costs.get(key);
    if (known) return known;
    const costs = new Map<SignalUnit, number>();
    this.costs.set(key, costs);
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

/** The tracks on which the other trains will come to rest. */
export function berthsOf(positions: readonly Position[], except: Position): Set<TrackUnit> {
  const berths = new Set<TrackUnit>();
  for (const position of positions) {
    const berth = position.leg.tracks.at(-1);
    if (berth && position !== except) berths.add(berth);
  }
  return berths;
}
