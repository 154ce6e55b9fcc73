import { type ElementRef, isRoute, refKey, sameRef } from '@gwanje/territory';
import type { Plant } from '../plant';
import type { Occupancy, Rake } from './occupancy';
import { hasDirection, type Move, type Position, positionOn } from './position';
import type { Ways } from './ways';

export interface Candidate extends Move {
  rake: Rake;
  /** It would leave by its tail. */
  reverses: boolean;
  /** The lower, the likelier. */
  rank: number;
}

/** A track that a train could have reached, and how many others lie between. */
export interface Reach extends Move {
  reverses: boolean;
  skipped: number;
}

/** Finds the trains that could account for a track, and the tracks that could account for a train. It changes nothing. */
export class Candidates {
  constructor(
    private readonly plant: Plant,
    private readonly ways: Ways,
    private readonly occupancy: Occupancy,
  ) {}

  /** The trains for which the track is the next, the likeliest first. */
  nextTo(key: string): Candidate[] {
    const rakes = new Set(this.ways.neighbours(key).flatMap((track) => this.occupancy.on(refKey(track))));
    const found: Candidate[] = [];
    for (const rake of rakes) {
      if (rake.parts.some(({ position }) => position.key === key)) continue;
      const { position } = rake.head;
      const ahead = this.ways.onward(position);
      const doubtful = (rake.state === 'present' ? 0 : 8) + (hasDirection(position) ? 0 : 2);
      for (const move of ahead) {
        if (move.to.key !== key || move.authority === 'stop') continue;
        found.push({ rake, reverses: false, rank: doubtful + (move.authority === 'free' ? 1 : 0), ...move });
      }
      // Something behind a train is more often another train or a fault, so turning back needs a reason.
      const atDeadEnd =
        ahead.length === 0 && !this.ways.drawn.continues(position) && !this.ways.leadsOutside(position);
      const mayTurn = rake.turning || !hasDirection(position) || atDeadEnd;
      for (const move of this.backOf(rake)) {
        if (move.to.key !== key || move.authority === 'stop' || !(mayTurn || move.authority === 'route'))
          continue;
        found.push({ ...move, rake, reverses: true, rank: doubtful + 4 });
      }
    }
    // Of two trains in one section, the first in is the first out, unless it backs out.
    const turn = ({ rake, reverses }: Candidate): number => (reverses ? -rake.steppedMs : rake.steppedMs);
    return found.sort(
      (a, b) =>
        a.rank - b.rank ||
        turn(a) - turn(b) ||
        Number(b.authority === 'route') - Number(a.authority === 'route'),
    );
  }

  backOf(rake: Rake): Move[] {
    const { position } = rake.tail;
    const moves = hasDirection(position) ? this.ways.backward(position) : this.ways.onward(position);
    return moves.filter(({ to }) => !rake.parts.some((part) => part.position.key === to.key));
  }

  /** The tracks within some steps of a train, the nearest first, and those ahead before those behind. */
  *reachOf(rake: Rake, steps: number): Generator<Reach> {
    const seen = new Set(rake.parts.map(({ position }) => position.key));
    let edge = [
      ...this.ways.onward(rake.head.position).map((move) => ({ ...move, reverses: false })),
      ...this.backOf(rake).map((move) => ({ ...move, reverses: true })),
    ];
    for (let skipped = 0; skipped < steps; skipped++) {
      edge = edge.filter(({ to }) => !seen.has(to.key) && seen.add(to.key));
      for (const move of edge) yield { ...move, skipped };
      edge = edge.flatMap(({ to, reverses }) => this.ways.onward(to).map((move) => ({ ...move, reverses })));
    }
  }

  /** The nearest lost train that could have got to a track within some steps. */
  lostNear(key: string, steps: number): { rake: Rake; reach: Reach } | undefined {
    const seen = new Set([key]);
    for (let [edge, step] = [[key], 0]; step < steps; step++) {
      edge = edge
        .flatMap((each) => this.ways.neighbours(each).map(refKey))
        .filter((each) => !seen.has(each) && seen.add(each));
      for (const rake of edge.flatMap((each) => this.occupancy.on(each))) {
        const reach =
          rake.state === 'lost' && [...this.reachOf(rake, steps)].find(({ to }) => to.key === key);
        if (reach) return { rake, reach };
      }
    }
    return undefined;
  }

  /** Where a route is set from a track but nothing says what lies behind its signal: the trains that might stand there. */
  behindSignal(track: ElementRef): { to: Position; rakes: Rake[] } | undefined {
    const route = this.ways.listed
      .startingOn(refKey(track))
      .find(({ ref }) => this.ways.authorities.isSet(ref));
    if (!route || this.ways.trackOf(track).boundary) return undefined;
    const { elements = [] } = this.plant.topology.station(route.ref.station) ?? {};
    const beyond = elements
      .filter(isRoute)
      .filter(
        (each) => each === route.route || (each.signal !== undefined && each.signal === route.route.signal),
      )
      .flatMap(({ tracks }) => tracks);
    const rakes = elements
      .flatMap(({ id }) => this.occupancy.on(refKey({ station: route.ref.station, id })))
      .filter(({ head: { position } }) => {
        const midRoute =
          position.route && !sameRef(position.route.route.tracks.at(-1) ?? track, position.track);
        return (
          !midRoute &&
          !beyond.some((each) => sameRef(each, position.track)) &&
          !this.ways.leadsOutside(position)
        );
      });
    return { to: positionOn(track, { route }), rakes: [...new Set(rakes)] };
  }
}
