import type { Command } from './commands';
import type { Fact } from '../facts/fact';
import type { LedgerSnapshot } from '../facts/entries';
import type { StationStatus } from '../state/station-record';
import type { StationSnapshot } from '../state/station-state';
import type { TracedFrame } from '../codes/links';

export const FEED_PATH = '/api/v1/feed';

/** The server sends a message at least this often. After a longer silence a client must treat its state as stale. */
export const HEARTBEAT_INTERVAL_MS = 500;

export const FEED_CLOSE_CODES = {
  badMessage: 4400,
  loginEnded: 4401,
  forbidden: 4403,
  tooSlow: 4408,
  /** The territory, or the user's rights, have changed. Connect again. */
  changed: 4409,
  /** This cluster node has lost contact with the control role, or control is lagging behind the field. */
  noControl: 4503,
} as const;

export type ClientMessage =
  /** Replaces the set of watched stations. The server replies with a `snapshot` of the newly watched ones. */
  | { event: 'watch'; data: { stations: string[] } }
  /** Subscribes to one link's frames, or to none. The link's last few frames are sent first. */
  | { event: 'tap'; data: { link: string | null } };

export type ServerMessageBody =
  /** The first message: every station's status, the ledger, and the latest commands, oldest first. */
  | {
      event: 'hello';
      data: { territory: number; stations: StationStatus[]; ledger: LedgerSnapshot; commands: Command[] };
    }
  | { event: 'snapshot'; data: { stations: StationSnapshot[] } }
  /** In `seq` order. Each type's descriptor says whether it goes to all clients or only to its station's watchers. */
  | { event: 'facts'; data: { facts: Fact[] } }
  | { event: 'frames'; data: { link: string; frames: TracedFrame[] } }
  | { event: 'heartbeat'; data: Record<string, never> };

/** `n` counts a connection's messages from 1. `now` is the server's wall time, in ms since 1970. */
export type ServerMessage = ServerMessageBody & { n: number; now: number };
