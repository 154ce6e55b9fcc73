import { type ElementRef, refKey, type Step } from '@gwanje/territory';
import type { PlacedRoute } from '../commands/route-rules';

/** A track, and as much as is known of the way that a train is running over it. */
export interface Position {
  track: ElementRef;
  key: string;
  /** The track that it came from. */
  from?: ElementRef;
  /** Where it came onto the track, in a drawing. */
  step?: Step;
  /** The route that it is following, where there is no drawing. */
  route?: PlacedRoute;
}

/** What lets a train make a move: a route that is set, a signal at proceed, the lack of any signal, or nothing. */
export type Authority = 'route' | 'signal' | 'free' | 'stop';

export interface Move {
  to: Position;
  authority: Authority;
}

export const positionOn = (track: ElementRef, way: Omit<Position, 'track' | 'key'> = {}): Position => ({
  track,
  key: refKey(track),
  ...way,
});

export const hasDirection = ({ from, step }: Position): boolean => from !== undefined || step !== undefined;

/** A nation has a million lists of two or three, and `push` would make room for seventeen in each. */
const LONGEST_COPIED = 4;

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key) ?? [];
  if (list.length < LONGEST_COPIED) lists.set(key, list.concat([value]));
  else list.push(value);
}
