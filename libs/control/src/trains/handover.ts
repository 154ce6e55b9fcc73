import type { Instant } from '@gwanje/contract';
import { type ElementRef, type Facing, refKey } from '@gwanje/territory';
import type { Progress } from '../timetable/progress';
import type { TrainBook } from './book';
import { type Position, positionOn } from './position';

export interface PlacedTrain {
  number: string;
  /** From its tail to its head. */
  tracks: ElementRef[];
  /** The track that its tail last left or, failing that, the way that it faces. */
  from?: ElementRef;
  facing?: Facing;
}

/** Where the trains are, from whoever worked the railway before. */
export interface Handover {
  user: string;
  /** Every train that was due to appear by this wall time has done so, but for those `awaited`. */
  atMs: number;
  awaited: string[];
  trains: PlacedTrain[];
  /** The stations to put in AUTO. */
  auto: string[];
}

/** Replaces every number. It is for a railway that stands still until its stations are live. */
export function takeOver(book: TrainBook, progress: Progress, handover: Handover, now: Instant): void {
  const { ways, entrances } = book;
  const note = { user: handover.user };
  for (const rake of [...book.occupancy.rakes.values()]) book.end(rake, 'deleted', now, note);
  book.occupancy.strays.clear();
  entrances.markDue(handover.atMs, handover.awaited, now);
  for (const { number, tracks, from, facing } of handover.trains) {
    const positions = tracks.map((track, index): Position => {
      const behind = tracks[index - 1] ?? from;
      if (behind) return ways.recalled(track, behind);
      return positionOn(track, { step: facing && ways.drawn.stepFacing(facing, refKey(track)) });
    });
    const rake = book.create(
      positions.map((position) => ({ position })),
      now,
    );
    rake.moved = true;
    const standing = progress.startOf(entrances.claim(number, now), rake.head.position, now);
    book.write(rake, 'inserted', { number, ...standing }, now, note);
  }
}
