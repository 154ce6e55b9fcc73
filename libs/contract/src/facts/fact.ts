import type { Text } from '@gwanje/texts';
import type { ElementKind, MasterRequest, SwitchPosition, TrainKind } from '@gwanje/protocol';
import type { AlarmEvent } from '../codes/operations';
import type { AreaCommand, Briefing } from '../api/areas';
import type { Command, Explanation } from '../api/commands';
import type { TimetableChange } from '../api/timetable';
import type { StationNumbers } from '../state/station-record';
import type { EntryFact, LedgerSnapshot } from './entries';
import type { Picture } from '../state/picture';
import type { Role } from '../access/rights';
import type { TrainEvent } from '../codes/trains';
import type { LinkFailure, LineName, LineStates, LineState } from '../codes/links';

/**
 * A record of something that happened. The journal stores facts, the feed sends them, and both live and replayed state
 * is folded from them. Only `seq` orders them: `at` is wall time in ms since 1970, and may step back.
 * Each type has a descriptor in ./descriptors.
 */
export type Fact = FactBody & { seq: number; at: number };

export type FactType = Fact['type'];

export type FactOf<Type extends FactType> = Extract<Fact, { type: Type }>;

/** A message that informs a station, as opposed to a control. */
export type StationNotice = Extract<MasterRequest, { type: 'trainNumber' | 'tde' }>;

/** Either flag means that the change happened at an unknown time before it was received. */
export interface Provenance {
  /** A base scan found the change; no update reported it. */
  foundByScan?: true;
  /** The station buffered the change while the link was down. It does not alter the state of a live station. */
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
  /** A checkpoint of all of a station's states, recorded as it goes live and periodically, to keep seeks short. */
  | { type: 'picture'; station: string; picture: Picture; ldts: number | null; lines: LineStates }
  /** A station became live or unknown. */
  | { type: 'link'; station: string; live: true }
  | ({ type: 'link'; station: string; live: false } & LinkFailure)
  | ({ type: 'line'; station: string; line: LineName; state: LineState } & Partial<LinkFailure>)
  /** The status byte of the station's LDTS (0x11, 0x71). */
  | { type: 'ldts'; station: string; raw: number }
  /** A message 0x51: three bytes, or the maker's format on a monitor link. It names an element if only one matches. */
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
  /** A train reported its number, its kind (ATO or ATS), or both to a TWC station. */
  | {
      type: 'telegram';
      station: string;
      id: number;
      kind: ElementKind;
      element: string;
      number?: string;
      trainKind?: TrainKind;
    }
  /** A well-formed frame whose content could not be interpreted. */
  | { type: 'anomaly'; station: string; text: Text; hex: string }
  /** A switch moved from one position to the other. `ms` is accurate to the link's poll period. */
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
  /** `was` is the train's previous number, if the number changed. */
  | (EntryFact<'train'> & { event: TrainEvent; was?: string; user?: string; reason?: string })
  /** A train's head entered or left the track of one of its calls. `call` is that call's index in the run. */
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
  /** `cause` is given when the centre, not a user, switched AUTO off. */
  | (EntryFact<'autoStation'> & { user?: string; reason?: string; cause?: Text })
  | (EntryFact<'autoTrain'> & { user?: string; reason?: string })
  | (EntryFact<'stack'> & { user?: string })
  | EntryFact<'tods'>
  /** The outcome of a train-number or TDE message. There is no `failure` if the station acknowledged it. */
  | {
      type: 'message';
      station: string;
      request: StationNotice;
      failure?: Explanation;
      hex?: string;
      user?: string;
    }
  /** A checkpoint of the whole ledger, recorded at each start and periodically, to keep seeks short. */
  | { type: 'ledger'; territory: number; entries: LedgerSnapshot }
  /** History before `until` was dropped, as the retention setting asks. */
  | { type: 'retention'; until: number; days: number }
  | (EntryFact<'tag'> & { event: 'placed' | 'changed' | 'removed'; user?: string; reason?: string })
  /** `was` is the previous holder. `briefing` lists the open items that a new holder took over. */
  | (EntryFact<'area'> & {
      event: AreaCommand['action'] | 'define' | 'remove';
      was?: string | null;
      user?: string;
      reason?: string;
      briefing?: Briefing;
    })
  /** `user` changed the account of the user named `account`. */
  | {
      type: 'account';
      event: 'created' | 'role' | 'password' | 'disabled' | 'enabled' | 'deleted' | 'token' | 'revoked';
      account: string;
      user?: string;
      role?: Role;
      token?: string;
    }
  /** A territory was applied without a restart. The `interrupted` stations, new ones included, become unknown. */
  | {
      type: 'territory';
      version: number;
      interrupted: string[];
      removed: string[];
      user?: string;
      reason?: string;
    }
  | { type: 'login'; user: string; outcome: 'in' | 'out' | 'refused'; address: string }
  /** The server started or stopped. In both cases every station becomes unknown. */
  | { type: 'server'; state: 'started' | 'stopped'; territory: number }
  /** Nothing was recorded from `at` to `until`. Every station becomes unknown. */
  | { type: 'gap'; until: number; cause: 'crash' | 'overflow'; lost?: number };
