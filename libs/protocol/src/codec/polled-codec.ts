import type { Frame } from '../frames/frame';
import type { ProtocolMessage, MessageType, MasterRequest } from '../messages';
import type { DecodeResult } from './decode';

/**
 * Encodes and decodes the standard's messages for one profile. The stop-and-wait code needs nothing else of the bytes.
 */
export interface PolledCodec {
  typeOf(code: number): MessageType | undefined;
  encode(message: ProtocolMessage, address: { seq: number; stationNo?: number }): Uint8Array;
  /** `asked` is the request that the frame answers, for a reply that does not say which elements it is of. */
  decode(frame: Frame, asked?: MasterRequest): DecodeResult;
}
