import type { LineName } from '@gwanje/contract';
import type {
  Instruction,
  MasterRequest,
  StationEvent,
  StationReply,
  TrainKind,
  ListedTrain,
  WireFormat,
} from '@gwanje/protocol';
import type { LinkLines } from '../driver';

/** The equipment behind the station's end of a link. */
export interface StationDevice {
  /** Undefined for an ID that the station does not have. */
  stateOf(id: number): number | undefined;
  /** Called once for each instruction, before it is answered: changes made at once go out in the reply. */
  handle(instruction: Instruction): void;
}

export interface StationSetup {
  /** Only on `concentrator` links. */
  stationNo?: number;
  /** In ascending order. */
  elementIds: readonly number[];
  /** The `eis` element, whose state answers an initial poll. */
  eisId?: number;
  /** Gives the train kind for a train's TWC telegram. */
  kindOf?: (number: string) => TrainKind;
  device: StationDevice;
}

export interface StationEndConfig extends WireFormat {
  /** Both lines are always served; this gives their baud rates. */
  lines?: LinkLines;
  /** The period of a `monitor` link's base scans. */
  pushMs?: number;
  /** Seeds the random faults. */
  seed?: number;
  stations: readonly StationSetup[];
}

/** A frame that a station is about to send. */
export interface OutgoingReply {
  reply: StationReply;
  seq: number;
  stationNo?: number;
  line: LineName;
}

export interface Misbehaviour {
  /** The station ignores these lines, or all lines if true. */
  silent?: boolean | readonly LineName[];
  /** The share of replies that are lost, from 0 to 1. The station still acts. */
  dropReplies?: number;
  /** The share of replies that have one bit wrong. */
  corruptReplies?: number;
  delayRepliesMs?: number;
  /**
   * What a repeated sequence number gets instead of the previous reply. `forget`: a new reply, so the changes in the
   * old one are lost. `actAgain`: the same, and the instruction is executed again. `nak`: a NAK.
   */
  onRepeat?: 'forget' | 'actAgain' | 'nak';
  /** Any other fault: returns what is sent instead. `request` is undefined for a push or a damaged frame's NAK. */
  tamper?: (answer: OutgoingReply, request: MasterRequest | undefined) => OutgoingReply[];
}

/** How the equipment reports to its master. Anything that the profile has no message for is ignored. */
export interface StationPort {
  changed(id: number, raw: number): void;
  event(event: StationEvent): void;
  /** Message 0x51 of a `monitor` link. */
  makerEvent(data: Uint8Array): void;
  /** The whole list. Numbers that message 0x81 cannot carry are left out. */
  trainsChanged(trains: readonly ListedTrain[]): void;
  /** Until this is first called, an LDTS reports that system 1 is on-line and healthy. */
  ldtsStatusChanged(raw: number): void;
  /** As after a power cut: forgets what was queued, and NAKs everything until it sees sequence 0. */
  restart(): void;
  /** Replaces the previous misbehaviour; `{}` gives a healthy station. */
  misbehave(misbehaviour: Misbehaviour): void;
  /** How many changes and events were lost to a full queue. */
  readonly overflowed: number;
}

export interface StationOutput {
  writes: { line: LineName; bytes: Uint8Array }[];
  /** When to call `tick`; Infinity when nothing is awaited. Calls on a `StationPort` never move it. */
  deadline: number;
}

/** The other end of a link, in any protocol, with no I/O and no clock. Times are monotonic milliseconds. */
export interface FarEnd {
  /** The port of the station at this index in the config's `stations`. */
  port(index?: number): StationPort;
  lineOpened(line: LineName, nowMs: number): StationOutput;
  lineClosed(line: LineName, nowMs: number): StationOutput;
  receive(line: LineName, bytes: Uint8Array, nowMs: number): StationOutput;
  tick(nowMs: number): StationOutput;
}
