import type { Text } from '@gwanje/texts';
import type { StateChange, CrcVariant, StationEvent, TrainKind, TrainPosition } from '@gwanje/protocol';
import type { LineName } from './driver';

export interface TracedFrame {
  /** Wall time. */
  at: number;
  line: LineName;
  direction: 'sent' | 'received';
  /** As in `02 00 01 20 C0 06 03`. */
  hex: string;
  /** False for received bytes that made no good frame. */
  ok: boolean;
}

export type FailureCause =
  /** The port or socket is not open. `reason` is the system's own words. */
  | { type: 'lineClosed'; reason?: string }
  /** No answer; on `monitor`, no complete base scan in time. */
  | { type: 'silent' }
  /** Every send was answered by NAK. */
  | { type: 'refused' }
  /** Replies came damaged. `fitsCrc` is set when they are sound in another CRC variant. */
  | { type: 'damaged'; fitsCrc?: CrcVariant }
  /** Replies were sound but not what was asked, as when the element list or byte order is wrong. */
  | { type: 'wrongReplies' }
  /** The LDTS answers, but says that its own line to the EIS has failed. It still takes 0x70 and 0xBB. */
  | { type: 'eisLineFailed' }
  /** An IFC answers, but only from a side that says that it is not the active one. */
  | { type: 'passive' };

export type LineState = 'down' | 'active' | 'standby';

/** Why a submission never reached the wire. */
export type DropReason =
  'expired' | 'stationDown' | 'queueFull' | 'guardFailed' | 'withdrawn' | 'unsupported' | 'invalid';

/** `sent` is followed by one of the next three. `dropped` stands alone. */
export type Delivery =
  /** `hex` is the whole frame. A base scan, which may take several, has none. */
  | { status: 'sent'; line: LineName; hex?: string }
  | { status: 'acknowledged' }
  /** The station may or may not have acted. */
  | { status: 'unanswered' }
  /** Every send was answered by NAK, so the station did not act. */
  | { status: 'refused' }
  | { status: 'dropped'; reason: DropReason };

export type AnomalyCode = 'wrongPayload' | 'unknownElement' | 'wrongRange' | 'unexpectedType';

export type StationReport =
  /** The station is known from here on. `states` is in the order of its `elementIds`; null is one that the link does not carry. */
  | { type: 'live'; states: (number | null)[] }
  /**
   * Each differs from the element's state before it. With source `scan`, they are differences that a base
   * scan found and the station never reported.
   */
  | { type: 'changes'; source: 'update' | 'scan'; changes: StateChange[] }
  /** Changes of unknown age, such as those handed over while unknown. For the record, never for the picture. */
  | { type: 'backlog'; changes: StateChange[] }
  /** The station is unknown from here on. Also sent if first contact fails, and again if the cause is narrowed. */
  | { type: 'lost'; cause: FailureCause; frames: TracedFrame[] }
  /** How one line serves this station. The first report for each comes once that is known. */
  | { type: 'line'; line: LineName; state: LineState; cause?: FailureCause; frames?: TracedFrame[] }
  | ({ type: 'delivery'; id: string } & Delivery)
  | { type: 'events'; events: StationEvent[] }
  | { type: 'makerEvent'; hex: string }
  /** Replaces all of the station's train numbers. */
  | { type: 'trains'; trains: TrainPosition[] }
  /** A train has told the wayside what it is. */
  | { type: 'telegram'; trackId: number; number?: string; kind?: TrainKind }
  | { type: 'ldtsStatus'; raw: number }
  /** At most one for each station and code in ten seconds; `suppressed` counts those left out before it. */
  | { type: 'anomaly'; line: LineName; code: AnomalyCode; text: Text; hex: string; suppressed: number };

/** Plain JSON. `at` is wall time and `station` a station's code. */
export type LinkReport =
  ({ at: number; station: string } & StationReport) | ({ type: 'frame' } & TracedFrame);
