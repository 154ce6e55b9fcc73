import { type ElementRef, refKey } from '@gwanje/territory';
import type { TrackPosition } from './position';

export interface FootprintPart {
  position: TrackPosition;
  /** When its track was seen to clear. */
  clearedMs?: number;
}

/** The tracks that one train number is assumed to occupy. */
export class TrainFootprint {
  /** The tracks behind the head, from the tail on. */
  behind: FootprintPart[] = [];
  /** `lost`: all its tracks have cleared. `waiting`: the number was entered on a clear track. */
  state: 'present' | 'lost' | 'waiting' = 'present';
  moved = false;
  /** The timetable says that the train reverses here. */
  reversing = false;

  constructor(
    readonly id: string,
    public head: FootprintPart,
    public steppedMs: number,
  ) {}

  get parts(): FootprintPart[] {
    return [...this.behind, this.head];
  }

  get tail(): FootprintPart {
    return this.behind[0] ?? this.head;
  }
}

/** An occupied track that no number accounts for. */
export interface UnexplainedOccupation {
  track: ElementRef;
  sinceMs: number;
  /** Its track circuit is known to have failed. */
  failed: boolean;
}

const NONE: readonly TrainFootprint[] = [];

/** Which train numbers are on which track. */
export class Occupancy {
  readonly footprints = new Map<string, TrainFootprint>();
  readonly unexplainedTracks = new Map<string, UnexplainedOccupation>();
  private readonly holders = new Map<string, readonly TrainFootprint[]>();

  /** The trains on a track, in the order in which they entered it. */
  on(key: string): readonly TrainFootprint[] {
    return this.holders.get(key) ?? NONE;
  }

  add(footprint: TrainFootprint): void {
    this.footprints.set(footprint.id, footprint);
    for (const { position } of footprint.parts) this.hold(footprint, position.key);
  }

  /** Gives a train other tracks, from tail to head. A track that it leaves while still occupied becomes unexplained. */
  place(footprint: TrainFootprint, parts: readonly FootprintPart[]): void {
    const before = footprint.parts;
    const has = (list: readonly FootprintPart[], key: string): boolean =>
      list.some(({ position }) => position.key === key);
    footprint.behind = parts.slice(0, -1);
    footprint.head = parts.at(-1) ?? footprint.head;
    for (const { position } of parts) if (!has(before, position.key)) this.hold(footprint, position.key);
    for (const part of before) if (!has(parts, part.position.key)) this.release(footprint, part);
  }

  remove(footprint: TrainFootprint): void {
    this.footprints.delete(footprint.id);
    for (const part of footprint.parts) this.release(footprint, part);
  }

  private hold(footprint: TrainFootprint, key: string): void {
    this.unexplainedTracks.delete(key);
    this.holders.set(key, [...this.on(key), footprint]);
  }

  private release(footprint: TrainFootprint, { position: { track }, clearedMs }: FootprintPart): void {
    const key = refKey(track);
    const others = this.on(key).filter((each) => each !== footprint);
    if (others.length > 0) this.holders.set(key, others);
    else this.holders.delete(key);
    if (others.length === 0 && clearedMs === undefined)
      this.unexplainedTracks.set(key, { track, sinceMs: -Infinity, failed: false });
  }
}
