import type { Request, WireFormat } from '@gwanje/protocol';
import type { LinkReport, TracedFrame } from './reports';

export const LINE_NAMES = ['main', 'standby'] as const;
export type LineName = (typeof LINE_NAMES)[number];

export interface LineConfig {
  /** Of the serial line, also when that lies behind a terminal server. Absent: bytes take no time. */
  baud?: number;
}

export interface LinkLines {
  main: LineConfig;
  standby?: LineConfig;
}

export interface LinkStation {
  code: string;
  /** Only on `concentrator` links. */
  stationNo?: number;
  /** In ascending order; gaps are allowed. */
  elementIds: readonly number[];
}

/** Plain JSON. */
export interface LinkConfig extends WireFormat {
  name: string;
  pollMs: number;
  /** Polls go when `monoMs` modulo `pollMs` equals this, which is how many links are spread over the period. */
  phaseMs: number;
  lines: LinkLines;
  /** An IANA name. Stations' clocks are set to local time. */
  timeZone: string;
  stations: readonly LinkStation[];
  /** How often a base scan is read when nothing calls for one. */
  baseScanMs?: number;
}

export interface Instant {
  /** Never steps. All timers and deadlines are in it. */
  monoMs: number;
  /** Since 1970. Only for reports, stations' clocks and the expiry of submissions. */
  wallMs: number;
}

/** Holds while `(state & mask) === value` for the element. `maskOf` makes the two from flags. */
export interface Guard {
  id: number;
  mask: number;
  value: number;
}

/** A message to send, or one of two tasks whose messages the link makes itself. Polls are refused. */
export type LinkRequest = Request | { type: 'readBaseScan' } | { type: 'setClock' };

export interface Submission {
  /** Comes back in `delivery` reports. A submission with an ID that was seen lately is ignored. */
  id: string;
  station: string;
  request: LinkRequest;
  /** Wall time after which it is not first sent. A control never waits more than 5 s, whatever this says. */
  expiresAt: number;
  /** Checked against the link's own picture just before the first send. All must hold. */
  guards?: readonly Guard[];
}

/** Since the driver was made. */
export interface LineCounters {
  framesSent: number;
  framesReceived: number;
  retransmissions: number;
  timeouts: number;
  naks: number;
  crcErrors: number;
  /** Frames that were cut short, or had a wrong length or no ETX. */
  framingErrors: number;
  discardedBytes: number;
  /** Good frames that answered nothing: late, repeated, of another station or type, or our own echo. */
  strayFrames: number;
  wrongPayloads: number;
  /** Messages given up on. */
  failures: number;
  /** Exchanges answered at the first send. With `roundTripTotalMs`, two readings give the mean between them. */
  roundTrips: number;
  roundTripTotalMs: number;
  lastRoundTripMs: number | null;
}

/** What the host must do after a call, in this order: write, reset, pass on, and set its one timer. */
export interface LinkOutput {
  writes: { line: LineName; bytes: Uint8Array }[];
  /** Lines to close and reopen. The driver is then told of both as usual. */
  resets: LineName[];
  reports: LinkReport[];
  /** The `monoMs` at which to call `tick`; it replaces the one before. Infinity when nothing is awaited. */
  deadline: number;
}

/**
 * One link's side of a protocol, with no I/O and no clock. Its lines start closed and its stations unknown.
 * Call `tick` once to start it; calling it early or often does no harm.
 */
export interface LinkDriver {
  lineOpened(line: LineName, now: Instant): LinkOutput;
  /** Also for a line that failed to open. */
  lineClosed(line: LineName, now: Instant, reason?: string): LinkOutput;
  receive(line: LineName, bytes: Uint8Array, now: Instant): LinkOutput;
  submit(submission: Submission, now: Instant): LinkOutput;
  /** Drops a submission that is still unsent, and does nothing otherwise. */
  withdraw(id: string, now: Instant): LinkOutput;
  tick(now: Instant): LinkOutput;
  counters(): Partial<Record<LineName, LineCounters>>;
  /** The last few frames of both lines, oldest first. */
  recentFrames(): TracedFrame[];
  /** While on, every frame is also reported as `frame`. */
  setTap(on: boolean): void;
}
