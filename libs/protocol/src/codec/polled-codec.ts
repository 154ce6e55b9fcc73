import type { Frame } from '../frames/frame';
import type { Message, MessageType, Request } from '../messages';
import type { Decoded } from './decode';

/** The standard's messages as one profile writes them. The stop-and-wait machinery knows no more of the bytes. */
export interface PolledCodec {
  typeOf(code: number): MessageType | undefined;
  encode(message: Message, address: { seq: number; stationNo?: number }): Uint8Array;
  /** `asked` is the request that the frame answers, for a reply that does not say which elements it is of. */
  decode(frame: Frame, asked?: Request): Decoded;
}
