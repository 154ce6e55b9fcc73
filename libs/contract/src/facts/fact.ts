import type { Text } from '@gwanje/texts';
import type { ElementKind, Request, SwitchPosition, TrainKind } from '@gwanje/protocol';
import type { AlarmEvent } from '../codes/operations';
import type { AreaCommand, Briefing } from '../api/areas';
import type { Command, Explanation } from '../api/commands';
import type { TimetableChange } from '../api/timetable';
import type { StationNumbers } from '../state/station-record';
import type { EntryFact, LedgerSnapshot } from './entries';
import type { Picture } from '../state/picture';
import type { Role } from '../access/rights';
import type { TrainEvent } from '../codes/trains';
import type { Failure, LineName, LineStates, LineState } from '../codes/links';

/**
 * Something that happened. The journal stores facts, the feed sends them, and both live and replayed pictures are
 * built from them. `seq` is the only order there is; `at` is wall time in ms since 1970, and may step back.
 */
export type Fact = FactBody & { seq: number; at: number };

export type FactType = Fact['type'];

export type FactOf<Type extends FactType> = Extract<Fact, { type: Type }>;

/** What a station is told, as opposed to what it is asked to do. */
export type Notice = Extract<Request, { type: 'trainNumber' | 'tde' }>;

/** Either mark means that a change happened at some time before it was heard. */
export interface Provenance {
  /** No update told of it. */
  foundByScan?: true;
  /** The station kept it while the link was down. It is on record, but no part of any picture. */
  backlog?: true;
}

export type FactBody =
  /** An element changed. */
  | ({
      type: 'indication';
      station: string;
      id: number;
      kind: ElementKind;
      element: string;
      raw: number;
      previous: number | null;
    } & Provenance)
  /** Every state of a live station: as it goes live, and now and then afterwards, so that a seek need not read far. */
  | { type: 'picture'; station: string; picture: Picture; ldts: number | null; lines: LineStates }
  /** A station became live or unknown. */
  | { type: 'link'; station: string; live: true }
  | ({ type: 'link'; station: string; live: false } & Failure)
  | ({ type: 'line'; station: string; line: LineName; state: LineState } & Partial<Failure>)
  /** The status byte of the station's LDTS (0x11, 0x71). */
  | { type: 'ldts'; station: string; raw: number }
  /** A message 0x51: its three bytes or, on a monitor link, all of the maker's own. It has an element if just one fits. */
  | {
      type: 'event';
      station: string;
      bytes: number[];
      text: Text;
      id?: number;
      kind?: ElementKind;
      element?: string;
    }
  /** A message 0x81: every train number that the station holds. */
  | { type: 'stationTrains'; station: string; trains: StationNumbers }
  /** A train has told a TWC station its number, whether it is an ATO or an ATS train, or both. */
  | {
      type: 'telegram';
      station: string;
      id: number;
      kind: ElementKind;
      element: string;
      number?: string;
      trainKind?: TrainKind;
    }
  /** A well-formed frame that made no sense. */
  | { type: 'anomaly'; station: string; text: Text; hex: string }
  /** A switch went from one position to the other. `ms` is as exact as the link's poll period. */
  | {
      type: 'throw';
      station: string;
      id: number;
      kind: 'switch';
      element: string;
      to: SwitchPosition;
      ms: number;
    }
  /** A command was given or refused, or its status changed. `hex` is the frame, as it is sent. */
  | { type: 'command'; station: string; command: Command; idempotencyKey?: string; hex?: string }
  /** `raw` is the state byte that raised or cleared it. */
  | (EntryFact<'alarm'> & { event: AlarmEvent; user?: string; raw?: number })
  | EntryFact<'flood'>
  /** `was` is its number before, if that has changed. */
  | (EntryFact<'train'> & { event: TrainEvent; was?: string; user?: string; reason?: string })
  /** A train's head came onto, or left, the track of one of its calls. `call` is the index of that in its run. */
  | {
      type: 'call';
      station: string;
      id: number;
      kind: ElementKind;
      element: string;
      event: 'arrival' | 'departure';
      number: string;
      date: string;
      call: number;
      delayS: number | null;
      /** Punctuality counts each call once: by its arrival or, where none is planned, its departure. */
      counts: boolean;
    }
  | (EntryFact<'amendment'> & {
      action: TimetableChange['action'] | 'expire';
      user?: string;
      reason?: string;
    })
  /** Another timetable came into force. */
  | { type: 'timetable'; name: string; trains: number; user: string }
  | (EntryFact<'board'> & { user?: string })
  /** It has a `cause` where nobody switched it off. */
  | (EntryFact<'autoStation'> & { user?: string; reason?: string; cause?: Text })
  | (EntryFact<'autoTrain'> & { user?: string; reason?: string })
  | (EntryFact<'stack'> & { user?: string })
  | EntryFact<'tods'>
  /** How a train-number or TDE message ended. It has no `failure` if the station acknowledged it. */
  | { type: 'message'; station: string; request: Notice; failure?: Explanation; hex?: string; user?: string }
  /** The whole ledger: at each start, and now and then afterwards, so that a seek need not read far. */
  | { type: 'ledger'; territory: number; entries: LedgerSnapshot }
  /** History before `until` was dropped, as the retention setting asks. */
  | { type: 'retention'; until: number; days: number }
  | (EntryFact<'tag'> & { event: 'placed' | 'changed' | 'removed'; user?: string; reason?: string })
  /** `was` is its holder before. `briefing` is what a new holder took on. */
  | (EntryFact<'area'> & {
      event: AreaCommand['action'] | 'define' | 'remove';
      was?: string | null;
      user?: string;
      reason?: string;
      briefing?: Briefing;
    })
  /** `user` did something to the user `account`. */
  | {
      type: 'account';
      event: 'created' | 'role' | 'password' | 'disabled' | 'enabled' | 'deleted' | 'token' | 'revoked';
      account: string;
      user?: string;
      role?: Role;
      token?: string;
    }
  /** Another territory came into force while running. Only `interrupted` stations, new ones among them, are unknown. */
  | {
      type: 'territory';
      version: number;
      interrupted: string[];
      removed: string[];
      user?: string;
      reason?: string;
    }
  | { type: 'login'; user: string; outcome: 'in' | 'out' | 'refused'; address: string }
  /** Either way every station is unknown from here on. */
  | { type: 'server'; state: 'started' | 'stopped'; territory: number }
  /** Nothing is on record from `at` to `until`, and every station is unknown from here on. */
  | { type: 'gap'; until: number; cause: 'crash' | 'overflow'; lost?: number };
