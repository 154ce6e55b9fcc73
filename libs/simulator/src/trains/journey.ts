import type { ElementRef, Facing } from '@gwanje/territory';
import type { SimulatedTrack } from '../elements/track';
import type { TrackPiece } from './pieces';

/** A simulated train's stop or pass at a station. */
export interface SimulatedCall {
  station: string;
  /** The ID of the planned track. */
  track?: number;
  /** The earliest departure, in simulated time. */
  departMs?: number;
  /** After the stop the train reverses, or is removed. */
  then?: 'turn' | 'end';
  /** The train's number after this call. */
  number?: string;
  /** For a timetable call, the IDs of every track that serves it. */
  tracks?: ReadonlySet<number>;
  passes?: boolean;
  /** Stationmasters route the train through this call, although it neither reverses nor ends here. */
  via?: boolean;
  /** The last call of a working. No later call can be made before it. */
  last?: boolean;
  /** Extra dwell time, to simulate a delay. */
  lateMs?: number;
}

export interface SimulatedTrainPlan {
  number: string;
  /** A signal to put it in front of, a track by which trains enter the territory, or any drawn track. */
  at: ElementRef;
  /** The train's direction, on a track that is not an entry. */
  facing?: Facing;
  startKmh?: number;
  lengthM?: number;
  speedKmh?: number;
  accelerationMps2?: number;
  brakingMps2?: number;
  calls?: SimulatedCall[];
  /** The train also stops at every platform that `calls` does not list. */
  stopsEverywhere?: boolean;
  /** The train starts at rest, and stationmasters set no routes for it. */
  parked?: boolean;
}

/** What really happened to a train. Tests and rehearsals compare the describer and the timetable with this. */
export interface SimulatedTrainEvent {
  type: 'entered' | 'stepped' | 'arrived' | 'departed' | 'passed' | 'turned' | 'renumbered' | 'left';
  atMs: number;
  number: string;
  /** The track that its head is on, or was last on. */
  track?: ElementRef;
  /** The call at which the train arrived, departed or passed. */
  call?: SimulatedCall;
}

/** Any platform of the station serves a call, unless the call names a track without one, such as a siding. */
export function canCallAt(
  { track, platform }: TrackPiece,
  call: Pick<SimulatedCall, 'station' | 'track' | 'tracks'>,
): boolean {
  if (track?.station.code !== call.station) return false;
  if (call.tracks) return call.tracks.has(track.element.id);
  const wanted = call.track;
  if (wanted === undefined || wanted === track.element.id) return wanted !== undefined || platform === true;
  const platforms = track.station.definition.drawing?.platforms ?? [];
  return platform === true && platforms.some(({ tracks }) => tracks.includes(wanted));
}

/**
 * Finds the timetable call that a track serves. Calls at other stations may be skipped, but a second call at the
 * station just `served` counts only after the stops before it.
 */
export function findCallAt(
  calls: readonly SimulatedCall[],
  { station, element }: SimulatedTrack,
  served: string | undefined,
): SimulatedCall | undefined {
  for (const call of calls) {
    const here = call.station === station.code;
    if (here && call.tracks?.has(element.id)) return call;
    if (call.last || (!call.passes && (here || served === station.code))) return undefined;
  }
  return undefined;
}
