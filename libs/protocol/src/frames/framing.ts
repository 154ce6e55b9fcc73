import type { WireFormat } from '../dialect';
import { lengthFits, messageTypeOf } from '../tables/message-types';
import { crcFits, ETX, type Frame, headerBytes, maxDataBytes, readHeader, STX, TRAILER_BYTES } from './frame';

export type FrameFault = 'length' | 'etx' | 'crc' | 'truncated';

/** How a protocol delimits its frames in a stream. The parser needs nothing else of a protocol. */
export interface Framing {
  /** The first offset from `from` on at which a frame could begin, or -1. */
  nextStart(bytes: Uint8Array, from: number): number;
  /** Returns the end of the frame that begins at `start`, and its fault if it is not valid. */
  checkFrame(bytes: Uint8Array, start: number): { end: number; fault?: FrameFault };
  /** Reads a frame that `checkFrame` found valid. */
  read(bytes: Uint8Array): Frame;
  /** The whole length of the frame at `start`, if its header has arrived and fits a known message. */
  credibleLength(bytes: Uint8Array, start: number): number | undefined;
}

const NO_BYTES = new Uint8Array(0);

export const nextStx = (bytes: Uint8Array, from: number): number => bytes.indexOf(STX, from);

/** Section 3.3.1 5. */
export function standardFraming(format: WireFormat): Framing {
  const dataStart = headerBytes(format);
  return {
    nextStart: nextStx,
    checkFrame(bytes, start) {
      const header = readHeader(bytes, format, start);
      if (!header) return { end: bytes.length, fault: 'truncated' };
      if (header.dataBytes < 0 || header.dataBytes > maxDataBytes(format))
        return { end: start + dataStart, fault: 'length' };
      const end = start + dataStart + header.dataBytes + TRAILER_BYTES;
      if (end > bytes.length) return { end: bytes.length, fault: 'truncated' };
      if (bytes[end - 1] !== ETX) return { end, fault: 'etx' };
      return crcFits(format.dialect.crc, bytes, start, end) ? { end } : { end, fault: 'crc' };
    },
    read(bytes) {
      const dataEnd = bytes.length - TRAILER_BYTES;
      const data = dataEnd === dataStart ? NO_BYTES : bytes.slice(dataStart, dataEnd);
      const frame: Frame = { seq: (bytes[2] ?? 0) & 0x7f, code: bytes[3] ?? 0, data };
      if (dataStart === 5) frame.stationNo = bytes[4] ?? 0;
      return frame;
    },
    credibleLength(bytes, start) {
      const header = readHeader(bytes, format, start);
      const type = header && messageTypeOf(header.code, format.profile);
      if (!type || !lengthFits(type, header.dataBytes)) return undefined;
      return dataStart + header.dataBytes + TRAILER_BYTES;
    },
  };
}
