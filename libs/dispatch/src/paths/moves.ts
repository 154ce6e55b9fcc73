import { COSTS, type Goal } from './goals';
import type { Network } from './network';
import type { Gate, Spot, Stretch } from './stretch';

/** How many calls in a row can be missed before the train is simply sent out. */
export const MOST_MISSED = 12;

/** All that a train does from one signal to the next: a stretch, the calls on it, and perhaps a turn. */
export interface Move {
  stretch: Stretch;
  spots: readonly Spot[];
  visits: readonly { goal: Goal; spot: number }[];
  /** It changes ends after this spot. A `shunt` does so where it has no call. */
  turn?: { spot: number; shunt: boolean };
  /** Absent if the train leaves or ends. */
  to?: Gate;
  goal: Goal;
  cost: number;
  /** With the best way from there on. */
  total: number;
  next?: Place;
}

/** A signal, for trains with the same goals. */
export interface Place {
  id: number;
  gate: Gate;
  goal: Goal;
  /** The best first. */
  moves: Move[];
  /** Those that keep the train's stops and direction as well as the best does. */
  fit: Move[];
}

type Start = Pick<Move, 'stretch' | 'spots' | 'visits' | 'turn' | 'cost'>;

export const missingAll = (goal: Goal): number => (goal.rest ? goal.missed + missingAll(goal.rest) : 0);

/** The ways in which a train with some goals can use a stretch. */
export function movesOver(network: Network, stretch: Stretch, goal: Goal): Move[] {
  const reversed = stretch.route?.route.switches.filter(({ position }) => position === 'reverse').length ?? 0;
  const cost = stretch.spots.reduce((sum, { lengthM }) => sum + lengthM, reversed * COSTS.reversedSwitch);
  const moves: Move[] = [];
  run({ stretch, spots: [], visits: [], turn: undefined, cost }, stretch, 0, goal);
  return moves;

  /** `part` is the stretch or, after a turn, the way back; `start.spots` are those run over before it. */
  function run(start: Start, part: Stretch, from: number, wanted: Goal): void {
    const at = indexOf(part, from, wanted);
    if (at >= 0) return visit(start, part, at, wanted);

    let missed = wanted.missed;
    for (let later = wanted.rest, count = 0; later && count < MOST_MISSED; later = later.rest, count++) {
      const index = indexOf(part, from, later);
      if (index >= 0) {
        visit({ ...start, cost: start.cost + missed }, part, index, later);
        break;
      }
      missed += later.missed;
    }
    const spots = start.spots.length > 0 ? [...start.spots, ...part.spots] : part.spots;
    const onward = part.to?.stretches.length ? part.to : undefined;
    // One that has made all its calls and cannot get out is left where it is.
    if (onward && (wanted.rest ?? onward.leadsOut)) add({ ...start, spots }, onward, wanted);
    else
      add(
        { ...start, spots, cost: start.cost + missingAll(wanted) + (part.leaves ? 0 : COSTS.otherLine) },
        undefined,
        wanted,
      );

    const back = wanted.rest && !start.turn && !part.leaves && network.turnAt(part, part.spots.length - 1);
    // Only a signal at stop makes a train stand, and only a route then tells it to go back.
    if (back && (!onward || !(onward.automatic || back.to?.automatic))) {
      const turn = { spot: spots.length - 1, shunt: true };
      run({ ...start, spots, turn, cost: start.cost + COSTS.shunt }, back, 0, wanted);
    }
  }

  function visit(before: Start, part: Stretch, at: number, served: Goal): void {
    const { planned, stops, then, rest = served } = served;
    const aside = planned !== undefined && planned !== part.spots[at]?.key;
    const spot = before.spots.length + at;
    const cost = before.cost + (!aside ? 0 : stops ? COSTS.otherPlatform : COSTS.otherLine);
    const start = { ...before, cost, visits: [...before.visits, { goal: served, spot }] };
    const spots = (): Spot[] => [...start.spots, ...part.spots.slice(0, at + 1)];
    if (then === 'end') return add({ ...start, spots: spots() }, undefined, rest);

    const against = (turns: boolean): number =>
      cost + (turns === (then === 'turn') ? 0 : COSTS.otherDirection);
    run({ ...start, cost: against(false) }, part, at, rest);
    const back = stops && !start.turn && rest.rest && network.turnAt(part, at);
    if (back && (then === 'turn' || !back.to?.automatic))
      run({ ...start, spots: spots(), turn: { spot, shunt: false }, cost: against(true) }, back, 0, rest);
  }

  function add({ spots, visits, turn, cost }: Start, to: Gate | undefined, left: Goal): void {
    moves.push({ stretch, spots, visits, turn, to, goal: left, cost, total: cost, next: undefined });
  }
}

function indexOf({ spots }: Stretch, from: number, { tracks }: Goal): number {
  for (let index = from; index < spots.length; index++) if (tracks.has(spots[index]?.key ?? '')) return index;
  return -1;
}
