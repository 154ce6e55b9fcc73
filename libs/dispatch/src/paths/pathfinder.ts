import { COSTS, type Goal } from './goals';
import { costOfMissingAll, MAX_MISSED_CALLS, type SectionMove, movesOver, type DecisionPoint } from './moves';
import type { SignalNetwork } from './signal-network';
import type { SignalNode, SignalSection } from './signal-section';

/** Bounds the search on a large network: two calls of a train are never this many signals apart. */
const MAX_SIGNALS_APART = 150;

/** Finds a train's best path from any signal. The results are shared by all trains with the same calls. */
export class Pathfinder {
  private lastPointId = 0;

  constructor(readonly network: SignalNetwork) {}

  pointAt(node: SignalNode, goal: Goal): DecisionPoint {
    let point = goal.decisionPoints.get(node);
    if (!point) {
      const moves = this.rankMoves(node.sections, goal);
      const acceptable = moves.filter(({ total }) => total - (moves[0]?.total ?? 0) < COSTS.tolerated);
      goal.decisionPoints.set(node, (point = { id: ++this.lastPointId, node, goal, moves, acceptable }));
    }
    return point;
  }

  pointAfter(move: SectionMove): DecisionPoint | undefined {
    return move.to && (move.next ??= this.pointAt(move.to, move.goal));
  }

  /** The possible moves over some sections, the best first. */
  rankMoves(sections: readonly SignalSection[], goal: Goal): SectionMove[] {
    return sections.flatMap((section) => this.costedMoves(section, goal)).sort((a, b) => a.total - b.total);
  }

  private costedMoves(section: SignalSection, goal: Goal): SectionMove[] {
    let moves = goal.moves.get(section);
    if (!moves) {
      goal.moves.set(section, (moves = movesOver(this.network, section, goal)));
      for (const move of moves) move.total = move.cost + this.costFrom(move.to, move.goal);
    }
    return moves;
  }

  private costFrom(node: SignalNode | undefined, goal: Goal): number {
    if (!node) return 0;
    if (!goal.rest) return node.leadsOut ? 0 : COSTS.otherLine;
    goal.costs ??= this.costsTo(goal);
    return goal.costs.get(node) ?? costOfMissingAll(goal) + (node.leadsOut ? 0 : COSTS.shunt);
  }

  /** Works backwards from the stations of the next calls, lowering each signal's cost until none changes. */
  private costsTo(goal: Goal): Map<SignalNode, number> {
    const costs = new Map<SignalNode, number>();
    const movesFrom = new Map<SignalNode, SectionMove[]>();
    const open = new Map<SignalNode, number>();
    let each: Goal | undefined = goal;
    for (let count = 0; each && count <= MAX_MISSED_CALLS; each = each.rest, count++)
      for (const node of this.network.nodesByStation.get(each.station) ?? []) open.set(node, 0);

    for (const [node, apart] of open) {
      open.delete(node);
      const moves =
        movesFrom.get(node) ?? node.sections.flatMap((section) => movesOver(this.network, section, goal));
      movesFrom.set(node, moves);
      let lowest = Infinity;
      for (const { cost, to, goal: left } of moves) {
        const onward = to && left === goal ? (costs.get(to) ?? Infinity) : this.costFrom(to, left);
        lowest = Math.min(lowest, cost + onward);
      }
      if (lowest >= (costs.get(node) ?? Infinity)) continue;
      costs.set(node, lowest);
      for (const earlier of apart < MAX_SIGNALS_APART ? node.predecessors : [])
        if (!open.has(earlier)) open.set(earlier, apart + 1);
    }
    return costs;
  }
}
