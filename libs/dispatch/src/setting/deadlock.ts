import type { Move, Place } from '../paths/moves';
import type { Pathfinder } from '../paths/pathfinder';
import type { Spot } from '../paths/stretch';

/** How many states are tried in one search. */
const BUDGET = 300;
const MOST_VERDICTS = 5000;
const MOST_RESTS = 24;
const CLEARANCE_M = 10;

/** A train at rest. One with no `place` will not be moved. */
export interface Standing {
  held: readonly Spot[];
  place?: Place;
  lengthM: number;
}

type Holders = Map<string, Standing>;

/** Where a train stands after a move; nowhere if it has left or ended. */
export function afterMove(
  pathfinder: Pathfinder,
  { held, lengthM }: Standing,
  move: Move,
): Standing | undefined {
  const place = pathfinder.after(move);
  if (!place) return undefined;
  const spots = [...held, ...move.spots];
  let from = spots.length;
  for (let coveredM = 0; from > 0 && coveredM < lengthM + CLEARANCE_M;)
    coveredM += spots[--from]?.lengthM ?? 0;
  return { held: spots.slice(from), place, lengthM };
}

/**
 * Tells whether there is an order in which every train can finish its way. As in the banker's algorithm, a train that
 * can do so while the rest stand still is taken away; when none can, each is tried at every signal that it can reach.
 */
export class Deadlocks {
  private readonly verdicts = new Map<string, number>();

  constructor(private readonly pathfinder: Pathfinder) {}

  /** How many trains no such order was found for. */
  stuck(trains: readonly Standing[]): number {
    const left = this.reduce(trains);
    if (left.every(({ place }) => !place)) return left.length;
    // The trains that can get out make no difference, so waiting trains ask the same again and again.
    const key = keyOf(left);
    if (this.verdicts.size >= MOST_VERDICTS) this.verdicts.clear();
    const stuck = this.verdicts.get(key) ?? this.search(left);
    this.verdicts.set(key, stuck);
    return stuck;
  }

  private search(start: Standing[]): number {
    const fixed = holdersOf(start.filter(({ place }) => !place));
    const hopeless = start.filter((train) => !this.getsOut(train, fixed)).length;
    const seen = new Set([keyOf(start)]);
    let [fewest, budget] = [start.length, BUDGET];
    const explore = (trains: Standing[]): void => {
      const holders = holdersOf(trains);
      const undecided: Standing[][] = [];
      for (const [index, train] of trains.entries()) {
        for (const rest of this.restsOf(train, holders)) {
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

  /** Lets trains run on past automatic signals, as they will, and takes away those that can get out. */
  private reduce(trains: readonly Standing[]): Standing[] {
    let left = [...trains];
    for (let changed = true, rounds = 0; changed && rounds < 200; rounds++) {
      changed = false;
      let holders = holdersOf(left);
      for (const [index, train] of left.entries()) {
        const move = train.place?.gate.automatic ? train.place.moves[0] : undefined;
        const moved = move && isFree(move, train, holders) && afterMove(this.pathfinder, train, move);
        if (!moved) continue;
        left[index] = moved;
        holders = holdersOf(left);
        changed = true;
      }
      if (changed) continue;
      const staying = left.filter((train) => !this.getsOut(train, holders));
      changed = staying.length < left.length;
      left = staying;
    }
    return left;
  }

  private getsOut(train: Standing, holders: Holders): boolean {
    const open = train.place ? [train.place] : [];
    const seen = new Set(open);
    for (let place = open.pop(); place; place = open.pop()) {
      for (const move of place.fit) {
        if (!isFree(move, train, holders)) continue;
        const next = this.pathfinder.after(move);
        if (!next) return true;
        if (seen.size < seen.add(next).size) open.push(next);
      }
    }
    return false;
  }

  /** Where a train can be brought while the rest stand still, the furthest first. */
  private restsOf(train: Standing, holders: Holders): Standing[] {
    const rests = new Map([[train.place, train]]);
    for (const rest of rests.values()) {
      for (const move of rests.size > MOST_RESTS ? [] : (rest.place?.fit ?? [])) {
        const moved = isFree(move, train, holders) && afterMove(this.pathfinder, rest, move);
        if (moved && !rests.has(moved.place)) rests.set(moved.place, moved);
      }
    }
    return [...rests.values()].slice(1).reverse();
  }
}

function holdersOf(trains: readonly Standing[]): Holders {
  const holders: Holders = new Map();
  for (const train of trains)
    for (const { key } of train.held) if (!holders.has(key)) holders.set(key, train);
  return holders;
}

/** A route needs all its tracks, even where the train will turn short of its end. */
function isFree({ stretch, spots, turn }: Move, train: Standing, holders: Holders): boolean {
  return isClear(stretch.spots, train, holders) && (!turn || isClear(spots, train, holders));
}

function isClear(spots: readonly Spot[], train: Standing, holders: Holders): boolean {
  for (const { key, fouls } of spots) {
    if ((holders.get(key) ?? train) !== train) return false;
    for (const fouled of fouls) if ((holders.get(fouled) ?? train) !== train) return false;
  }
  return true;
}

const keyOf = (trains: readonly Standing[]): string =>
  trains.map(({ place, held }) => `${place?.id} ${held[0]?.key}`).join();
