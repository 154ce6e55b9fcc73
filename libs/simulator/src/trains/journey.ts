import type { ElementRef, Facing } from '@gwanje/territory';

/** A stop at a station's platform. */
export interface Call {
  station: string;
  /** The ID of a track of that station where it also stops, platform or not. */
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
