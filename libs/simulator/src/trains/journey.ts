import type { ElementRef, Facing } from '@gwanje/territory';
import type { TrackUnit } from '../field/track';
import type { Piece } from './pieces';

/** A stop at a station's platform. */
export interface Call {
  station: string;
  /** The ID of the planned track. */
  track?: number;
  /** It does not leave before this simulated time. */
  departMs?: number;
  /** After the stop it turns back, or is taken off the line. */
  then?: 'turn' | 'end';
  /** Its number from here on. */
  number?: string;
  /** For a call of a timetable, the IDs of all the tracks that will do. */
  tracks?: ReadonlySet<number>;
  /** The train does not stop. */
  passes?: boolean;
  /** Stationmasters send the train this way, though it neither turns nor ends here. */
  via?: boolean;
  /** It ends a working, so no later call is made before it. */
  last?: boolean;
  /** The train stays this much longer than it should. */
  lateMs?: number;
}

export interface TrainPlan {
  number: string;
  /** A signal to put it in front of, a track by which trains enter the territory, or any drawn track. */
  at: ElementRef;
  /** The way that it faces on a track that is no entry. */
  facing?: Facing;
  /** Its speed as it appears. */
  startKmh?: number;
  lengthM?: number;
  speedKmh?: number;
  accelerationMps2?: number;
  brakingMps2?: number;
  /** In order. */
  calls?: Call[];
  /** It also stops at every other platform. */
  stopsEverywhere?: boolean;
  /** It starts at rest, and no stationmaster sets routes for it. */
  parked?: boolean;
}

/** The simulator's own truth about a train, to compare a describer or a timetable with. */
export interface TrainEvent {
  type: 'entered' | 'stepped' | 'arrived' | 'departed' | 'passed' | 'turned' | 'renumbered' | 'left';
  atMs: number;
  number: string;
  /** The track that its head is on, or was last on. */
  track?: ElementRef;
  /** The call that it has arrived at, departed from or passed. */
  call?: Call;
}

/** Any platform of its station will do for a call, unless it names a track that has none, such as a siding. */
export function canCallAt(
  { track, platform }: Piece,
  call: Pick<Call, 'station' | 'track' | 'tracks'>,
): boolean {
  if (track?.station.code !== call.station) return false;
  if (call.tracks) return call.tracks.has(track.element.id);
  const wanted = call.track;
  if (wanted === undefined || wanted === track.element.id) return wanted !== undefined || platform === true;
  const platforms = track.station.plan.drawing?.platforms ?? [];
  return platform === true && platforms.some(({ tracks }) => tracks.includes(wanted));
}

/**
 * The call of a timetable that a track serves. Calls elsewhere may have been missed, but one at the station just
 * `served` is reached only after the stops before it.
 */
export function callOn(
  calls: readonly Call[],
  { station, element }: TrackUnit,
  served: string | undefined,
): Call | undefined {
  for (const call of calls) {
    const here = call.station === station.code;
    if (here && call.tracks?.has(element.id)) return call;
    if (call.last || (!call.passes && (here || served === station.code))) return undefined;
  }
  return undefined;
}
