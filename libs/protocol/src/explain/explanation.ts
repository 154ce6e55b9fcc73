import type { Text } from '@gwanje/texts';
import type { CrcVariant, WireFormat } from '../dialect';
import type { ProtocolMessage } from '../messages';
import type { NamedElement } from '../tables/elements';
import type { MessageSender } from '../tables/message-types';
import type { PayloadProblem } from '../codec/decode';
import type { FrameFault } from '../frames/framing';

export interface ExplainContext extends WireFormat {
  /** From the master's point of view. A message that went the wrong way gets a note. */
  direction?: 'sent' | 'received';
  /** Without it, elements are given by ID and states in hex. `stationNo` is set on `concentrator` links. */
  elementById?: (id: number, stationNo: number | undefined) => NamedElement | undefined;
  /** The position of a list of states that does not carry its own: the latest `nextPosition` of the earlier frames. */
  position?: number;
}

/** The decoded message of a related protocol's frame, and how to classify it. */
export interface FrameMeaning {
  message: { type: string };
  /** Absent where either end may send it. */
  sender?: MessageSender;
  /** How important the frame is. An `answer` is as important as the frame that it answers. */
  weight: 'routine' | 'answer' | 'news' | 'fault';
  /** The frame gives the state of every element in a range, changed or not. */
  listsAll?: boolean;
}

/** Offsets count from the frame's first byte, which is 0. */
export interface FrameField {
  offset: number;
  length: number;
  name: Text;
  value: Text;
  element?: NamedElement;
}

export interface FrameProblem {
  code: FrameFault | PayloadProblem['code'] | 'noise' | 'trailing';
  /** The byte at which the frame goes wrong. For one that is cut short, the first that is missing. */
  offset: number;
  text: Text;
  /** For `crc`: the variant in which the frame would be valid. */
  fitsCrc?: CrcVariant;
}

export interface FrameExplanation {
  ok: boolean;
  /** These three are given as far as the bytes reach, even in a bad frame. */
  seq?: number;
  code?: number;
  stationNo?: number;
  /** A valid frame has a `message` in the standard, and a `gist` in a related protocol. */
  message?: ProtocolMessage;
  gist?: FrameMeaning;
  /** What a related protocol's frame with a wrong checksum would mean if it were valid. */
  unproven?: FrameMeaning;
  nextPosition?: number;
  name: Text;
  /** The contents in one line, or the problem; empty for a message with no data. */
  summary: Text;
  /** The fields in order. In a valid frame they cover every byte. */
  fields: FrameField[];
  problem?: FrameProblem;
  /** Remarks on a frame that is valid but unusual. */
  notes: Text[];
}
