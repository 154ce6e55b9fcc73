import type { Instant } from '@gwanje/contract';
import { type ElementRef, type Facing, refKey } from '@gwanje/territory';
import type { TrainRegistry } from './train-registry';
import { type TrackPosition, positionOn } from './position';

export interface PlacedTrain {
  number: string;
  /** From its tail to its head. */
  tracks: ElementRef[];
  /** The track that its tail last left. If that is unknown, `facing` gives its direction. */
  from?: ElementRef;
  facing?: Facing;
}

/** The trains and AUTO settings that the centre starts with when it takes over a simulated railway. */
export interface Takeover {
  user: string;
  /** Every train that was due to appear by this wall time has appeared, except those in `awaited`. */
  atMs: number;
  awaited: string[];
  trains: PlacedTrain[];
  /** The stations to put in AUTO. */
  auto: string[];
}

/** Replaces every train number. The railway must stand still until its stations are live. */
export function placeTakeoverTrains(registry: TrainRegistry, takeover: Takeover, now: Instant): void {
  const { trackGraph, entryOrder } = registry;
  const note = { user: takeover.user };
  for (const footprint of [...registry.occupancy.footprints.values()])
    registry.end(footprint, 'deleted', now, note);
  registry.occupancy.unexplainedTracks.clear();
  entryOrder.markDueAsStarted(takeover.atMs, takeover.awaited, now);
  for (const { number, tracks, from, facing } of takeover.trains) {
    const positions = tracks.map((track, index): TrackPosition => {
      const behind = tracks[index - 1] ?? from;
      if (behind) return trackGraph.restorePosition(track, behind);
      return positionOn(track, { step: facing && trackGraph.drawn.stepFacing(facing, refKey(track)) });
    });
    const footprint = registry.create(positions, now);
    footprint.moved = true;
    const inRun = registry.matchRun(footprint, number, now);
    registry.write(footprint, 'inserted', { number, ...inRun }, now, note);
  }
}
