import { type ElementRef, isRoute, refKey, sameRef } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { Occupancy, TrainFootprint } from './occupancy';
import { hasDirection, type TrainStep, type TrackPosition, positionOn } from './position';
import type { TrackGraph } from './track-graph';

export interface StepCandidate extends TrainStep {
  footprint: TrainFootprint;
  /** The train would have to reverse. */
  reverses: boolean;
  /** A lower rank is more likely. */
  rank: number;
}

/** A track that a train could have reached. `skipped` is the number of tracks in between. */
export interface ReachableTrack extends TrainStep {
  reverses: boolean;
  skipped: number;
}

/** Finds the trains that could have entered a track, and the tracks that a train could have reached. */
export class StepCandidates {
  constructor(
    private readonly railway: RailwayModel,
    private readonly trackGraph: TrackGraph,
    private readonly occupancy: Occupancy,
  ) {}

  /** The trains that are one step from a track, the most likely first. */
  nextTo(key: string): StepCandidate[] {
    const footprints = new Set(
      this.trackGraph.neighbours(key).flatMap((track) => this.occupancy.on(refKey(track))),
    );
    const found: StepCandidate[] = [];
    for (const footprint of footprints) {
      if (footprint.parts.some(({ position }) => position.key === key)) continue;
      const { position } = footprint.head;
      const ahead = this.trackGraph.onward(position);
      const doubtful = (footprint.state === 'present' ? 0 : 8) + (hasDirection(position) ? 0 : 2);
      for (const move of ahead) {
        if (move.to.key !== key || move.authority === 'stop') continue;
        const rank = doubtful + (move.authority === 'free' ? 1 : 0);
        found.push({ footprint, reverses: false, rank, ...move });
      }
      // An occupation behind a train is more often another train or a fault, so a reversal needs supporting evidence.
      const atDeadEnd =
        ahead.length === 0 &&
        !this.trackGraph.drawn.continues(position) &&
        !this.trackGraph.leadsOutside(position);
      const mayTurn = footprint.reversing || !hasDirection(position) || atDeadEnd;
      for (const move of this.reverseMoves(footprint)) {
        if (move.to.key !== key || move.authority === 'stop' || !(mayTurn || move.authority === 'route'))
          continue;
        found.push({ ...move, footprint, reverses: true, rank: doubtful + 4 });
      }
    }
    // Of two trains in one section, the first in is the first out, unless it reverses.
    const turn = ({ footprint, reverses }: StepCandidate): number =>
      reverses ? -footprint.steppedMs : footprint.steppedMs;
    const routed = ({ authority }: StepCandidate): number => Number(authority === 'route');
    return found.sort((a, b) => a.rank - b.rank || turn(a) - turn(b) || routed(b) - routed(a));
  }

  reverseMoves(footprint: TrainFootprint): TrainStep[] {
    const { position } = footprint.tail;
    const moves = hasDirection(position)
      ? this.trackGraph.backward(position)
      : this.trackGraph.onward(position);
    return moves.filter(({ to }) => !footprint.parts.some((part) => part.position.key === to.key));
  }

  /** The tracks within some steps of a train, the nearest first, and those ahead before those behind. */
  *reachableTracks(footprint: TrainFootprint, steps: number): Generator<ReachableTrack> {
    const seen = new Set(footprint.parts.map(({ position }) => position.key));
    let edge = [
      ...this.trackGraph.onward(footprint.head.position).map((move) => ({ ...move, reverses: false })),
      ...this.reverseMoves(footprint).map((move) => ({ ...move, reverses: true })),
    ];
    for (let skipped = 0; skipped < steps; skipped++) {
      edge = edge.filter(({ to }) => !seen.has(to.key) && seen.add(to.key));
      for (const move of edge) yield { ...move, skipped };
      edge = edge.flatMap(({ to, reverses }) =>
        this.trackGraph.onward(to).map((move) => ({ ...move, reverses })),
      );
    }
  }

  /** The nearest lost train that could have got to a track within some steps. */
  lostNear(key: string, steps: number): { footprint: TrainFootprint; reach: ReachableTrack } | undefined {
    const seen = new Set([key]);
    for (let [edge, step] = [[key], 0]; step < steps; step++) {
      edge = edge
        .flatMap((each) => this.trackGraph.neighbours(each).map(refKey))
        .filter((each) => !seen.has(each) && seen.add(each));
      for (const footprint of edge.flatMap((each) => this.occupancy.on(each))) {
        const reach =
          footprint.state === 'lost' &&
          [...this.reachableTracks(footprint, steps)].find(({ to }) => to.key === key);
        if (reach) return { footprint, reach };
      }
    }
    return undefined;
  }

  /** The trains that may be at the signal of a set route that starts here and has no known approach track. */
  behindSignal(track: ElementRef): { to: TrackPosition; footprints: TrainFootprint[] } | undefined {
    const route = this.trackGraph.undrawn
      .startingOn(refKey(track))
      .find(({ ref }) => this.trackGraph.authorities.isSet(ref));
    if (!route || this.trackGraph.trackOf(track).boundary) return undefined;
    const elements = this.railway.elementsOf(route.ref.station);
    const beyond = elements
      .filter(isRoute)
      .filter(
        (each) => each === route.route || (each.signal !== undefined && each.signal === route.route.signal),
      )
      .flatMap(({ tracks }) => tracks);
    const footprints = elements
      .flatMap(({ id }) => this.occupancy.on(refKey({ station: route.ref.station, id })))
      .filter(({ head: { position } }) => {
        const midRoute =
          position.route && !sameRef(position.route.route.tracks.at(-1) ?? track, position.track);
        const isBeyond = beyond.some((each) => sameRef(each, position.track));
        return !midRoute && !isBeyond && !this.trackGraph.leadsOutside(position);
      });
    return { to: positionOn(track, { route }), footprints: [...new Set(footprints)] };
  }
}
