/** A date and time as a station's clock shows it, with no zone. Months run from 1. */
export interface ClockTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export interface IdRange {
  first: number;
  last: number;
}

/** One half of a dual LDTS or EIS. */
export type SystemNo = 1 | 2;

/** Section 3.6. */
export interface ControlMessage {
  code: number;
  id: number;
  state: number;
}

/** Section 3.5.1 5. Numbers are up to five of A-Z and 0-9, and go out padded with leading zeros. */
export type TrainNumberChange =
  | { action: 'modify'; number: string; to: string }
  | { action: 'delete'; number: string }
  | { action: 'exchange'; number: string; with: string }
  | { action: 'insert'; number: string; trackId: number };

/** In the order of their codes, from 0x01. */
export const TDE_TYPES = ['announce', 'display', 'approach', 'arrive', 'depart', 'predict'] as const;
export type TdeType = (typeof TDE_TYPES)[number];

export interface TdeTrain {
  destination: number;
  trainClass: number;
  arrival: { hour: number; minute: number };
  departure: { hour: number; minute: number };
}

/** What a platform's passenger display is told (3.5.1 8). An absent `next` goes out as zeros. */
export interface Tde {
  dtsNo: number;
  type: TdeType;
  platform: number;
  current: TdeTrain;
  next?: TdeTrain;
}

/** Master to station (3.5.1). */
export type MasterRequest =
  | { type: 'initialPoll'; first: number; last: number; count: number }
  | { type: 'poll' }
  | { type: 'standbyPoll' }
  | { type: 'control'; code: number; id: number; state: number }
  | { type: 'clock'; time: ClockTime }
  | { type: 'trainNumber'; change: TrainNumberChange }
  | { type: 'baseScan'; first: number; last: number }
  | { type: 'changeover'; system: SystemNo }
  | { type: 'tde'; tde: Tde }
  | { type: 'reset'; system: SystemNo };

export interface StateChange {
  id: number;
  raw: number;
}

/** One entry of a concentrator's message 0x51. */
export interface StationEvent {
  number: number;
  arg1: number;
  arg2: number;
}

/** One entry of message 0x81. The number is a letter and four digits. */
export interface ListedTrain {
  trackId: number;
  number: string;
}

/** Station to master (3.5.2). */
export type StationReply =
  /** `id` is the EIS's element. An LDTS sends its status byte alone. */
  | { type: 'initialReply'; id?: number; raw: number }
  | { type: 'update'; changes: StateChange[] }
  | { type: 'ack' }
  | { type: 'nak' }
  | { type: 'events'; events: StationEvent[] }
  /** Message 0x51 on a `monitor` link, whose format is the maker's own. */
  | { type: 'makerEvent'; data: Uint8Array }
  | { type: 'scan'; first: number; last: number; states: Uint8Array }
  | { type: 'ldtsStatus'; raw: number }
  | { type: 'trains'; trains: ListedTrain[] };

export type ProtocolMessage = MasterRequest | StationReply;
export type MessageType = ProtocolMessage['type'];

/** The requests that ask a station to do something, as opposed to those that keep the link going. */
export type Instruction = Extract<
  MasterRequest,
  { type: 'control' | 'clock' | 'trainNumber' | 'changeover' | 'tde' | 'reset' }
>;
