import type { LineStates, UnknownCause } from '../codes/links';
import type { StateBytes } from './state-bytes';

export interface StationStatus {
  code: string;
  live: boolean;
  /** Null while live. */
  cause: UnknownCause | null;
  detail?: string;
  /** When the station last became live or unknown, in ms since 1970. */
  since: number;
  lines: LineStates;
}

/** A station's own train numbers, by track ID (message 0x81). */
export type StationNumbers = { track: number; number: string }[];

/** A station's last reported values, which descriptors fold facts into. `StationState` hides the stale ones. */
export interface StationRecord {
  /** Replaced on each change and never mutated, so that readers can compare by identity. */
  status: StationStatus;
  bytes: StateBytes;
  ldts: number | null;
  numbers: StationNumbers | undefined;
}

export function markUnknown(station: StationRecord, cause: UnknownCause, since: number): void {
  station.numbers = undefined;
  station.status = { code: station.status.code, live: false, cause, since, lines: {} };
}
