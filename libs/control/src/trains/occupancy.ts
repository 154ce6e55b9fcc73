import { type ElementRef, refKey } from '@gwanje/territory';
import type { Position } from './position';

export interface Part {
  position: Position;
  /** When its track was seen to clear. */
  goneMs?: number;
}

/** The tracks that one number is taken to stand on. */
export class Rake {
  /** The tracks behind the head, from the tail on. */
  behind: Part[] = [];
  /** `lost`: all its tracks cleared. `waiting`: it was put on a clear track. */
  state: 'present' | 'lost' | 'waiting' = 'present';
  moved = false;
  /** The timetable says that it changes ends here. */
  turning = false;

  constructor(
    readonly id: string,
    public head: Part,
    public steppedMs: number,
  ) {}

  get parts(): Part[] {
    return [...this.behind, this.head];
  }

  get tail(): Part {
    return this.behind[0] ?? this.head;
  }
}

/** An occupied track that no number accounts for. */
export interface Stray {
  track: ElementRef;
  sinceMs: number;
  /** Its track circuit is known to have failed. */
  failed: boolean;
}

const NONE: readonly Rake[] = [];

/** Who is on which track. */
export class Occupancy {
  readonly rakes = new Map<string, Rake>();
  readonly strays = new Map<string, Stray>();
  private readonly holders = new Map<string, readonly Rake[]>();

  /** In the order in which they came. */
  on(key: string): readonly Rake[] {
    return this.holders.get(key) ?? NONE;
  }

  add(rake: Rake): void {
    this.rakes.set(rake.id, rake);
    for (const { position } of rake.parts) this.hold(rake, position.key);
  }

  /** Gives a rake other tracks, from the tail to the head. Any that it leaves occupied become strays. */
  place(rake: Rake, parts: readonly Part[]): void {
    const before = rake.parts;
    const has = (list: readonly Part[], key: string): boolean =>
      list.some(({ position }) => position.key === key);
    rake.behind = parts.slice(0, -1);
    rake.head = parts.at(-1) ?? rake.head;
    for (const { position } of parts) if (!has(before, position.key)) this.hold(rake, position.key);
    for (const part of before) if (!has(parts, part.position.key)) this.release(rake, part);
  }

  remove(rake: Rake): void {
    this.rakes.delete(rake.id);
    for (const part of rake.parts) this.release(rake, part);
  }

  private hold(rake: Rake, key: string): void {
    this.strays.delete(key);
    this.holders.set(key, [...this.on(key), rake]);
  }

  private release(rake: Rake, { position: { track }, goneMs }: Part): void {
    const key = refKey(track);
    const others = this.on(key).filter((each) => each !== rake);
    if (others.length > 0) this.holders.set(key, others);
    else this.holders.delete(key);
    if (others.length === 0 && goneMs === undefined)
      this.strays.set(key, { track, sinceMs: -Infinity, failed: false });
  }
}
