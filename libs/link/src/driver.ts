import type { FieldReport, Instant, LineName, LineStatistics, Order, TracedFrame } from '@gwanje/contract';
import type { WireFormat } from '@gwanje/protocol';

/** `baud` is the serial line's rate, also when it lies behind a terminal server. If absent, bytes take no time. */
export interface LinkLines {
  main: { baud?: number };
  standby?: { baud?: number };
}

export interface LinkStation {
  code: string;
  /** Only on `concentrator` links. */
  stationNo?: number;
  /** In ascending order; gaps are allowed. */
  elementIds: readonly number[];
}

/** A link's configuration. It is plain JSON, because it is sent to a worker process. */
export interface LinkConfig extends WireFormat {
  name: string;
  pollMs: number;
  /** Polls are sent when the monotonic time modulo `pollMs` equals this, which spreads many links over the period. */
  phaseMs: number;
  lines: LinkLines;
  /** An IANA name. Stations' clocks are set to local time. */
  timeZone: string;
  stations: readonly LinkStation[];
  /** The interval between periodic base scans. */
  baseScanMs?: number;
}

/** Holds while `(state & mask) === value` for the element. `maskOf` makes the two from flags. */
export type StateGuard = Order['guards'][number];

/** A message to send, or one of two tasks whose messages the link makes itself. Polls are refused. */
export type OrderRequest = Order['request'];

export interface Submission {
  /** Is repeated in `delivery` reports. A submission with a recently seen ID is ignored. */
  id: string;
  station: string;
  request: OrderRequest;
  /** The wall time after which the first send is not made. A control never waits more than 5 s in any case. */
  expiresAt: number;
  /** Checked against the link's own picture just before the first send. All must hold. */
  guards?: readonly StateGuard[];
}

/** Totals since the driver was created. */
export interface LineCounters extends Omit<LineStatistics, 'roundTripMs' | 'trend'> {
  /** Of the exchanges answered at the first send. Two readings give the mean between them. */
  roundTrips: Readonly<{ count: number; totalMs: number; lastMs: number | null }>;
}

/** What the host must do after a call, in this order: write, reset, pass on the reports, and set its one timer. */
export interface LinkOutput {
  writes: { line: LineName; bytes: Uint8Array }[];
  /** Lines to close and reopen. The host then calls `lineClosed` and `lineOpened` as usual. */
  resets: LineName[];
  reports: FieldReport[];
  /** Empty unless the tap is on. */
  frames: TracedFrame[];
  /** The monotonic time at which to call `tick`; it replaces the one before. Infinity when nothing is awaited. */
  deadline: number;
}

/**
 * One link's side of a protocol, with no I/O and no clock. Its lines start closed and its stations unknown.
 * Call `tick` once to start it; calling it early or often does no harm.
 */
export interface LinkDriver {
  lineOpened(line: LineName, now: Instant): LinkOutput;
  /** Is also called for a line that failed to open. */
  lineClosed(line: LineName, now: Instant, reason?: string): LinkOutput;
  receive(line: LineName, bytes: Uint8Array, now: Instant): LinkOutput;
  submit(submission: Submission, now: Instant): LinkOutput;
  /** Drops a submission that is still unsent, and does nothing otherwise. */
  withdraw(id: string, now: Instant): LinkOutput;
  tick(now: Instant): LinkOutput;
  counters(): Partial<Record<LineName, LineCounters>>;
  /** The last few frames of both lines, oldest first. */
  recentFrames(): TracedFrame[];
  /** While on, every frame is also returned in `frames`. */
  setTap(on: boolean): void;
}
