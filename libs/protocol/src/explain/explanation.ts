import type { Text } from '@gwanje/texts';
import type { CrcVariant, WireFormat } from '../dialect';
import type { Message } from '../messages';
import type { NamedElement } from '../tables/elements';
import type { Sender } from '../tables/message-types';

export interface ExplainContext extends WireFormat {
  /** As the master sees it. A message that went the wrong way gets a note. */
  direction?: 'sent' | 'received';
  /** Without it, elements are given by ID and states in hex. `stationNo` is set on `concentrator` links. */
  elementById?: (id: number, stationNo: number | undefined) => NamedElement | undefined;
  /** Where a list of states begins that does not say so itself: the latest `nextPosition` of the frames before. */
  position?: number;
}

/** What a frame of a related protocol amounts to. */
export interface Gist {
  message: { type: string };
  /** Absent where either end may send it. */
  sender?: Sender;
  /** An `answer` weighs as much as what it answers. */
  weight: 'routine' | 'answer' | 'news' | 'fault';
  /** It gives the state of every element in a range, changed or not. */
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
  code:
    | 'noise'
    | 'truncated'
    | 'length'
    | 'etx'
    | 'crc'
    | 'trailing'
    | 'unknownType'
    | 'wrongLength'
    | 'wrongValue';
  /** The byte at which the frame goes wrong. For one that is cut short, the first that is missing. */
  offset: number;
  text: Text;
  /** For `crc`: the variant in which the frame would be sound. */
  fitsCrc?: CrcVariant;
}

export interface FrameExplanation {
  ok: boolean;
  /** These three are given as far as the bytes reach, even in a bad frame. */
  seq?: number;
  code?: number;
  stationNo?: number;
  /** A good frame has a `message` in the standard, and a `gist` in a related protocol. */
  message?: Message;
  gist?: Gist;
  /** What a bad frame of a related protocol would mean, were it sound. */
  unproven?: Gist;
  nextPosition?: number;
  /** Of the message type. */
  name: Text;
  /** The contents in one line, or the problem; empty for a message with no data. */
  summary: Text;
  /** In order. In a good frame they cover every byte. */
  fields: FrameField[];
  problem?: FrameProblem;
  /** What is odd about a frame that is sound in itself. */
  notes: Text[];
}
