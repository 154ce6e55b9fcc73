import { COSTS, type Goal } from './goals';
import { missingAll, MOST_MISSED, type Move, movesOver, type Place } from './moves';
import type { Network } from './network';
import type { Gate, Stretch } from './stretch';

/** Bounds the search on a large network: two calls of a train are never this many signals apart. */
const MOST_SIGNALS_APART = 150;

/** Finds trains their way from any signal. What it works out for one train serves all with the same calls. */
export class Pathfinder {
  private places = 0;

  constructor(readonly network: Network) {}

  place(gate: Gate, goal: Goal): Place {
    let place = goal.places.get(gate);
    if (!place) {
      const moves = this.ranked(gate.stretches, goal);
      const fit = moves.filter(({ total }) => total - (moves[0]?.total ?? 0) < COSTS.tolerated);
      goal.places.set(gate, (place = { id: ++this.places, gate, goal, moves, fit }));
    }
    return place;
  }

  after(move: Move): Place | undefined {
    return move.to && (move.next ??= this.place(move.to, move.goal));
  }

  /** The best first. */
  ranked(stretches: readonly Stretch[], goal: Goal): Move[] {
    return stretches.flatMap((stretch) => this.costed(stretch, goal)).sort((a, b) => a.total - b.total);
  }

  private costed(stretch: Stretch, goal: Goal): Move[] {
    let moves = goal.moves.get(stretch);
    if (!moves) {
      goal.moves.set(stretch, (moves = movesOver(this.network, stretch, goal)));
      for (const move of moves) move.total = move.cost + this.costFrom(move.to, move.goal);
    }
    return moves;
  }

  private costFrom(gate: Gate | undefined, goal: Goal): number {
    if (!gate) return 0;
    if (!goal.rest) return gate.leadsOut ? 0 : COSTS.otherLine;
    return (
      (goal.costs ??= this.costsTo(goal)).get(gate) ?? missingAll(goal) + (gate.leadsOut ? 0 : COSTS.shunt)
    );
  }

  /** Spreads back from the stations of the next calls, lowering each signal's cost until none changes. */
  private costsTo(goal: Goal): Map<Gate, number> {
    const costs = new Map<Gate, number>();
    const movesFrom = new Map<Gate, Move[]>();
    const open = new Map<Gate, number>();
    for (
      let each: Goal | undefined = goal, count = 0;
      each && count <= MOST_MISSED;
      each = each.rest, count++
    )
      for (const gate of this.network.gatesInto.get(each.station) ?? []) open.set(gate, 0);

    for (const [gate, apart] of open) {
      open.delete(gate);
      const moves =
        movesFrom.get(gate) ?? gate.stretches.flatMap((stretch) => movesOver(this.network, stretch, goal));
      movesFrom.set(gate, moves);
      let least = Infinity;
      for (const { cost, to, goal: left } of moves)
        least = Math.min(
          least,
          cost + (to && left === goal ? (costs.get(to) ?? Infinity) : this.costFrom(to, left)),
        );
      if (least >= (costs.get(gate) ?? Infinity)) continue;
      costs.set(gate, least);
      for (const earlier of apart < MOST_SIGNALS_APART ? gate.before : [])
        if (!open.has(earlier)) open.set(earlier, apart + 1);
    }
    return costs;
  }
}
