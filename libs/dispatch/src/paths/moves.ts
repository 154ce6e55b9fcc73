import { COSTS, type Goal } from './goals';
import type { SignalNetwork } from './signal-network';
import type { SignalNode, TrackRun, SignalSection } from './signal-section';

/** After missing this many calls in a row, a train is simply sent out of the territory. */
export const MAX_MISSED_CALLS = 12;

/** What a train does from one signal to the next: a section, the calls on it, and perhaps a reversal. */
export interface SectionMove {
  section: SignalSection;
  trackRuns: readonly TrackRun[];
  visits: readonly { goal: Goal; trackIndex: number }[];
  /** The train reverses after this track. It is a `shunt` if the train has no call there. */
  turn?: { trackIndex: number; shunt: boolean };
  /** Absent if the train leaves or ends. */
  to?: SignalNode;
  goal: Goal;
  cost: number;
  /** The cost of this move and of the best path after it. */
  total: number;
  next?: DecisionPoint;
}

/** A signal together with a train's remaining goals: a point at which its next route is chosen. */
export interface DecisionPoint {
  id: number;
  node: SignalNode;
  goal: Goal;
  /** The possible moves, the best first. */
  moves: SectionMove[];
  /** The moves that keep the train's stops and direction as well as the best one does. */
  acceptable: SectionMove[];
}

type PartialMove = Pick<SectionMove, 'section' | 'trackRuns' | 'visits' | 'turn' | 'cost'>;

export const costOfMissingAll = (goal: Goal): number =>
  goal.rest ? goal.missCost + costOfMissingAll(goal.rest) : 0;

/** Lists the ways in which a train with these goals can use a section. */
export function movesOver(network: SignalNetwork, section: SignalSection, goal: Goal): SectionMove[] {
  const reversed = section.route?.route.switches.filter(({ position }) => position === 'reverse').length ?? 0;
  const cost = section.trackRuns.reduce((sum, { lengthM }) => sum + lengthM, reversed * COSTS.reversedSwitch);
  const moves: SectionMove[] = [];
  run({ section, trackRuns: [], visits: [], turn: undefined, cost }, section, 0, goal);
  return moves;

  /** `part` is the section or, after a reversal, the way back. `start.trackRuns` are the tracks before it. */
  function run(start: PartialMove, part: SignalSection, from: number, wanted: Goal): void {
    const at = indexOf(part, from, wanted);
    if (at >= 0) return visit(start, part, at, wanted);

    let missCost = wanted.missCost;
    for (let later = wanted.rest, count = 0; later && count < MAX_MISSED_CALLS; later = later.rest, count++) {
      const index = indexOf(part, from, later);
      if (index >= 0) {
        visit({ ...start, cost: start.cost + missCost }, part, index, later);
        break;
      }
      missCost += later.missCost;
    }
    const trackRuns = start.trackRuns.length > 0 ? [...start.trackRuns, ...part.trackRuns] : part.trackRuns;
    const onward = part.to?.sections.length ? part.to : undefined;
    // A train that has made all its calls and cannot leave the territory stays where it is.
    if (onward && (wanted.rest ?? onward.leadsOut)) add({ ...start, trackRuns }, onward, wanted);
    else {
      const cost = start.cost + costOfMissingAll(wanted) + (part.leaves ? 0 : COSTS.otherLine);
      add({ ...start, trackRuns, cost }, undefined, wanted);
    }

    const back =
      wanted.rest && !start.turn && !part.leaves && network.reversalAt(part, part.trackRuns.length - 1);
    // A shunt needs a controlled signal both to stop the train and to send it back.
    if (back && (!onward || !(onward.automatic || back.to?.automatic))) {
      const turn = { trackIndex: trackRuns.length - 1, shunt: true };
      run({ ...start, trackRuns, turn, cost: start.cost + COSTS.shunt }, back, 0, wanted);
    }
  }

  function visit(before: PartialMove, part: SignalSection, at: number, served: Goal): void {
    const { planned, stops, then, rest = served } = served;
    const offPlan = planned !== undefined && planned !== part.trackRuns[at]?.key;
    const trackIndex = before.trackRuns.length + at;
    const cost = before.cost + (!offPlan ? 0 : stops ? COSTS.otherPlatform : COSTS.otherLine);
    const start = { ...before, cost, visits: [...before.visits, { goal: served, trackIndex }] };
    const trackRuns = (): TrackRun[] => [...start.trackRuns, ...part.trackRuns.slice(0, at + 1)];
    if (then === 'end') return add({ ...start, trackRuns: trackRuns() }, undefined, rest);

    const against = (turns: boolean): number =>
      cost + (turns === (then === 'turn') ? 0 : COSTS.otherDirection);
    run({ ...start, cost: against(false) }, part, at, rest);
    const back = stops && !start.turn && rest.rest && network.reversalAt(part, at);
    if (!back || (then !== 'turn' && back.to?.automatic)) return;
    const turn = { trackIndex, shunt: false };
    run({ ...start, trackRuns: trackRuns(), turn, cost: against(true) }, back, 0, rest);
  }

  function add({ trackRuns, visits, turn, cost }: PartialMove, to: SignalNode | undefined, left: Goal): void {
    moves.push({ section, trackRuns, visits, turn, to, goal: left, cost, total: cost, next: undefined });
  }
}

function indexOf({ trackRuns }: SignalSection, from: number, { tracks }: Goal): number {
  for (let index = from; index < trackRuns.length; index++)
    if (tracks.has(trackRuns[index]?.key ?? '')) return index;
  return -1;
}
