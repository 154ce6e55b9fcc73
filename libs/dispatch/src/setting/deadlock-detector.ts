import type { SectionMove, DecisionPoint } from '../paths/moves';
import type { Pathfinder } from '../paths/pathfinder';
import type { TrackRun } from '../paths/signal-section';

/** How many states are tried in one search. */
const MAX_STATES = 300;
const MAX_CACHED_RESULTS = 5000;
const MAX_STOPPING_POINTS = 24;
const CLEARANCE_M = 10;

/** A train at rest. One with no `point` will not be moved. */
export interface RestingTrain {
  held: readonly TrackRun[];
  point?: DecisionPoint;
  lengthM: number;
}

type TrackHolders = Map<string, RestingTrain>;

/** Where a train stands after a move. Undefined if it has left the territory or ended its run. */
export function afterMove(
  pathfinder: Pathfinder,
  { held, lengthM }: RestingTrain,
  move: SectionMove,
): RestingTrain | undefined {
  const point = pathfinder.pointAfter(move);
  if (!point) return undefined;
  const trackRuns = [...held, ...move.trackRuns];
  let from = trackRuns.length;
  for (let coveredM = 0; from > 0 && coveredM < lengthM + CLEARANCE_M;)
    coveredM += trackRuns[--from]?.lengthM ?? 0;
  return { held: trackRuns.slice(from), point, lengthM };
}

/**
 * Looks for an order in which every train can finish its journey. As in the banker's algorithm, a train that can finish
 * while the others stand still is removed. When none can, each is tried at every signal that it can reach.
 */
export class DeadlockDetector {
  private readonly cache = new Map<string, number>();

  constructor(private readonly pathfinder: Pathfinder) {}

  /** The number of trains for which no such order was found. */
  countStuck(trains: readonly RestingTrain[]): number {
    const left = this.reduce(trains);
    if (left.every(({ point }) => !point)) return left.length;
    // Waiting trains cause the same search in every round, so its result is cached.
    const key = keyOf(left);
    if (this.cache.size >= MAX_CACHED_RESULTS) this.cache.clear();
    const stuck = this.cache.get(key) ?? this.search(left);
    this.cache.set(key, stuck);
    return stuck;
  }

  private search(start: RestingTrain[]): number {
    const fixed = holdersOf(start.filter(({ point }) => !point));
    const hopeless = start.filter((train) => !this.canFinish(train, fixed)).length;
    const seen = new Set([keyOf(start)]);
    let [fewest, budget] = [start.length, MAX_STATES];
    const explore = (trains: RestingTrain[]): void => {
      const holders = holdersOf(trains);
      const undecided: RestingTrain[][] = [];
      for (const [index, train] of trains.entries()) {
        for (const rest of this.reachablePositions(train, holders)) {
          if (fewest <= hopeless || budget-- <= 0) return;
          const next = this.reduce(trains.with(index, rest));
          if (seen.size === seen.add(keyOf(next)).size) continue;
          fewest = Math.min(fewest, next.length);
          if (next.length < trains.length) explore(next);
          else undecided.push(next);
        }
      }
      for (const next of undecided) if (fewest > hopeless && budget > 0) explore(next);
    };
    explore(start);
    return fewest;
  }

  /** Moves trains on past automatic signals, which cannot hold them, and removes those that can finish. */
  private reduce(trains: readonly RestingTrain[]): RestingTrain[] {
    let left = [...trains];
    for (let changed = true, rounds = 0; changed && rounds < 200; rounds++) {
      changed = false;
      let holders = holdersOf(left);
      for (const [index, train] of left.entries()) {
        const move = train.point?.node.automatic ? train.point.moves[0] : undefined;
        const moved = move && isFree(move, train, holders) && afterMove(this.pathfinder, train, move);
        if (!moved) continue;
        left[index] = moved;
        holders = holdersOf(left);
        changed = true;
      }
      if (changed) continue;
      const staying = left.filter((train) => !this.canFinish(train, holders));
      changed = staying.length < left.length;
      left = staying;
    }
    return left;
  }

  private canFinish(train: RestingTrain, holders: TrackHolders): boolean {
    const open = train.point ? [train.point] : [];
    const seen = new Set(open);
    for (let point = open.pop(); point; point = open.pop()) {
      for (const move of point.acceptable) {
        if (!isFree(move, train, holders)) continue;
        const next = this.pathfinder.pointAfter(move);
        if (!next) return true;
        if (seen.size < seen.add(next).size) open.push(next);
      }
    }
    return false;
  }

  /** The positions that a train can reach while the others stand still, the furthest first. */
  private reachablePositions(train: RestingTrain, holders: TrackHolders): RestingTrain[] {
    const rests = new Map([[train.point, train]]);
    for (const rest of rests.values()) {
      for (const move of rests.size > MAX_STOPPING_POINTS ? [] : (rest.point?.acceptable ?? [])) {
        const moved = isFree(move, train, holders) && afterMove(this.pathfinder, rest, move);
        if (moved && !rests.has(moved.point)) rests.set(moved.point, moved);
      }
    }
    return [...rests.values()].slice(1).reverse();
  }
}

function holdersOf(trains: readonly RestingTrain[]): TrackHolders {
  const holders: TrackHolders = new Map();
  for (const train of trains)
    for (const { key } of train.held) if (!holders.has(key)) holders.set(key, train);
  return holders;
}

/** A route needs all its tracks, even where the train will reverse short of its end. */
function isFree(move: SectionMove, train: RestingTrain, holders: TrackHolders): boolean {
  const { section, trackRuns, turn } = move;
  return isClear(section.trackRuns, train, holders) && (!turn || isClear(trackRuns, train, holders));
}

function isClear(trackRuns: readonly TrackRun[], train: RestingTrain, holders: TrackHolders): boolean {
  for (const { key, fouls } of trackRuns) {
    if ((holders.get(key) ?? train) !== train) return false;
    for (const fouled of fouls) if ((holders.get(fouled) ?? train) !== train) return false;
  }
  return true;
}

const keyOf = (trains: readonly RestingTrain[]): string =>
  trains.map(({ point, held }) => `${point?.id} ${held[0]?.key}`).join();
