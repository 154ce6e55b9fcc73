import type { CrcVariant, WireFormat } from '../dialect';
import type { Message } from '../messages';
import type { NamedElement } from '../tables/elements';
import type { Text } from '../text';

export interface ExplainContext extends WireFormat {
  /** As the master sees it. A message that went the wrong way gets a note. */
  direction?: 'sent' | 'received';
  /** Without it, elements are given by ID and states in hex. `stationNo` is set on `concentrator` links. */
  elementById?: (id: number, stationNo: number | undefined) => NamedElement | undefined;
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
  message?: Message;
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
