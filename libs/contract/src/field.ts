import type { Text } from '@gwanje/texts';
import type { MasterRequest, TrainKind } from '@gwanje/protocol';
import type { Provenance } from './facts/fact';
import type { Picture } from './state/picture';
import type { LinkFailure, LineName, LineState } from './codes/links';

/** What a link reports to control, whatever protocol it speaks. `at` is the wall time at which it was observed. */
export type FieldReport = FieldReportBody & { at: number };

export type FieldReportBody =
  /** The station is known from here on. The picture leaves out elements that the link does not carry. */
  | { type: 'live'; station: string; picture: Picture }
  | ({ type: 'changes'; station: string; changes: (readonly [id: number, raw: number])[] } & Provenance)
  /** The station is unknown from here on. It is repeated if a more specific cause is found. */
  | ({ type: 'lost'; station: string } & LinkFailure)
  | ({ type: 'line'; station: string; line: LineName; state: LineState } & Partial<LinkFailure>)
  | { type: 'ldts'; station: string; raw: number }
  | { type: 'event'; station: string; bytes: number[]; standard: boolean }
  | { type: 'trains'; station: string; trains: { track: number; number: string }[] }
  | { type: 'telegram'; station: string; track: number; number?: string; trainKind?: TrainKind }
  /** A valid frame that makes no sense. At most one of each kind is reported for a station in ten seconds. */
  | { type: 'anomaly'; station: string; text: Text; hex: string }
  | { type: 'delivery'; order: string; outcome: Delivery; hex?: string };

/** `sent` is followed by one final outcome. `expired` to `unsupported` mean that the order never reached the wire. */
export type Delivery =
  | 'sent'
  | 'acknowledged'
  | 'expired'
  | 'withdrawn'
  | 'stationDown'
  | 'queueFull'
  | 'stateChanged'
  | 'unsupported'
  | 'rejected'
  | 'unanswered'
  | 'workerDown';

/** A reading of both clocks. Timers use only the monotonic one, which all processes of a machine share. */
export interface Instant {
  wallMs: number;
  monotonicMs: number;
}

/** What control asks a link to send. */
export interface Order {
  id: string;
  station: string;
  request: MasterRequest | { type: 'readBaseScan' } | { type: 'setClock' };
  /** The order is dropped unsent once either clock has passed this. */
  expires: Instant;
  /** The order is dropped unsent unless `(raw & mask) === value` holds for each, in the link's latest picture. */
  guards: { id: number; mask: number; value: number }[];
}
