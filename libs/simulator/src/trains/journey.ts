import type { ElementRef, Facing } from '@gwanje/territory';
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
}

export interface TrainPlan {
  number: string;
  /** A signal to put it in front of, a track by which trains enter the territory, or any drawn track. */
  at: ElementRef;
  /** The way that it faces on a track that is no entry. */
  facing?: Facing;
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
  type: 'entered' | 'stepped' | 'arrived' | 'departed' | 'turned' | 'left';
  atMs: number;
  number: string;
  /** The track that its head is on, or was last on. */
  track?: ElementRef;
}

/** Any platform of its station will do for a call, unless it names a track that has none, such as a siding. */
export function canCallAt({ track, platform }: Piece, call: Pick<Call, 'station' | 'track'>): boolean {
  if (track?.station.code !== call.station) return false;
  const wanted = call.track;
  if (wanted === undefined || wanted === track.element.id) return wanted !== undefined || platform === true;
  const platforms = track.station.plan.drawing?.platforms ?? [];
  return platform === true && platforms.some(({ tracks }) => tracks.includes(wanted));
}
