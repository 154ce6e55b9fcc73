import type { Command } from './commands';
import type { Fact } from '../facts/fact';
import type { LedgerSnapshot } from '../facts/entries';
import type { StationStatus } from '../state/station-record';
import type { StationSnapshot } from '../state/station-state';
import type { TracedFrame } from '../codes/links';

export const FEED_PATH = '/api/v1/feed';

/** The server is never quiet for longer than this, so silence means that the picture cannot be trusted. */
export const HEARTBEAT_MS = 500;

export const FEED_CLOSE_CODES = {
  badMessage: 4400,
  loginEnded: 4401,
  forbidden: 4403,
  tooSlow: 4408,
  /** The territory, or the user's rights, have changed. Connect again. */
  changed: 4409,
  /** This node of a cluster hears nothing from control, or control is behind the field. */
  noControl: 4503,
} as const;

export type ClientMessage =
  /** Replaces the set of stations in view. A `snapshot` of those newly in it follows. */
  | { event: 'watch'; data: { stations: string[] } }
  /** Chooses the link whose frames are wanted, or none. Its last few frames come first. */
  | { event: 'tap'; data: { link: string | null } };

export type ServerMessageBody =
  /** The first message: every station's status, the ledger, and the latest commands, oldest first. */
  | {
      event: 'hello';
      data: { territory: number; stations: StationStatus[]; ledger: LedgerSnapshot; commands: Command[] };
    }
  | { event: 'snapshot'; data: { stations: StationSnapshot[] } }
  /** In order. Indications and pictures come only for stations in view; links, lines, commands and alarms for all. */
  | { event: 'facts'; data: { facts: Fact[] } }
  | { event: 'frames'; data: { link: string; frames: TracedFrame[] } }
  | { event: 'heartbeat'; data: Record<string, never> };

/** `n` counts a connection's messages from 1. `now` is the server's wall time, in ms since 1970. */
export type ServerMessage = ServerMessageBody & { n: number; now: number };
