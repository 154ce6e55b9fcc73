import { type ElementRef, refKey, type TrackStep } from '@gwanje/territory';
import type { StationRoute } from '../commands/route-rules';

/** A track, and what is known of a train's direction on it. */
export interface TrackPosition {
  track: ElementRef;
  key: string;
  /** The track that it came from. */
  from?: ElementRef;
  /** Where the train entered the track, if the station is drawn. */
  step?: TrackStep;
  /** The route that the train is following, if the station is not drawn. */
  route?: StationRoute;
}

/** What permits a move: a set route, a signal at proceed, or the lack of any signal. `stop` means that nothing does. */
export type Authority = 'route' | 'signal' | 'free' | 'stop';

export interface TrainStep {
  to: TrackPosition;
  authority: Authority;
}

export const positionOn = (
  track: ElementRef,
  way: Omit<TrackPosition, 'track' | 'key'> = {},
): TrackPosition => ({ track, key: refKey(track), ...way });

export const hasDirection = ({ from, step }: TrackPosition): boolean =>
  from !== undefined || step !== undefined;

/** Short lists are copied, as `push` reserves 17 slots and a large territory has a million lists of two or three. */
const MAX_COPIED_LENGTH = 4;

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key) ?? [];
  if (list.length < MAX_COPIED_LENGTH) lists.set(key, list.concat([value]));
  else list.push(value);
}
