import { CRC_VARIANTS, type CrcVariant, type WireFormat } from '../dialect';
import { MAX_DATA_BYTES } from '../tables/message-types';
import { PROFILE_TRAITS } from '../tables/profiles';
import { crc16 } from './crc';

export const STX = 0x02;
export const ETX = 0x03;
export const MAX_SEQ = 0x7f;

/** The CRC and ETX. */
export const TRAILER_BYTES = 3;

/** Section 3.3.1 5. */
export interface Frame {
  seq: number;
  /** The Message Type byte. */
  code: number;
  /** The Station No. on `concentrator` links, or the unit's address in a related protocol. */
  stationNo?: number;
  data: Uint8Array;
}

export interface FrameHeader extends Omit<Frame, 'data'> {
  /** The length of the Data field. It is outside 0 to `maxDataBytes` when the length byte is wrong. */
  dataBytes: number;
}

/** Sequence 0 is reserved for start-up, so the count wraps to 1 (3.4.2 4). */
export function nextSeq(seq: number): number {
  return seq >= MAX_SEQ ? 1 : seq + 1;
}

/** The bytes before the Data field, STX included. */
export function headerBytes({ profile }: WireFormat): number {
  return PROFILE_TRAITS[profile].hasStationNo ? 5 : 4;
}

function countedHeaderBytes({ profile, dialect }: WireFormat): number {
  return PROFILE_TRAITS[profile].hasStationNo && dialect.lengthCountsStationNo ? 1 : 0;
}

export function maxDataBytes(format: WireFormat): number {
  return MAX_DATA_BYTES - countedHeaderBytes(format);
}

/** The header of the frame whose STX is at `start`, or undefined if the bytes end within it. */
export function readHeader(bytes: Uint8Array, format: WireFormat, start = 0): FrameHeader | undefined {
  const size = headerBytes(format);
  if (bytes.length - start < size) return undefined;
  const seqByte = bytes[start + 2] ?? 0;
  const length = (bytes[start + 1] ?? 0) + (seqByte & 0x80 ? 256 : 0);
  const header: FrameHeader = {
    seq: seqByte & MAX_SEQ,
    code: bytes[start + 3] ?? 0,
    dataBytes: length - countedHeaderBytes(format),
  };
  if (size === 5) header.stationNo = bytes[start + 4] ?? 0;
  return header;
}

export function encodeFrame({ seq, code, stationNo = 1, data }: Frame, format: WireFormat): Uint8Array {
  if (data.length > maxDataBytes(format))
    throw new RangeError(`${data.length} bytes of data do not fit in a frame`);
  if (!Number.isInteger(seq) || seq < 0 || seq > MAX_SEQ)
    throw new RangeError(`${seq} is not a sequence number`);
  const start = headerBytes(format);
  const length = data.length + countedHeaderBytes(format);
  const end = start + data.length;
  const bytes = new Uint8Array(end + TRAILER_BYTES);
  bytes[0] = STX;
  bytes[1] = length & 0xff;
  bytes[2] = length > 0xff ? seq | 0x80 : seq;
  bytes[3] = code;
  if (start === 5) bytes[4] = stationNo;
  bytes.set(data, start);
  const crc = crc16(format.dialect.crc, bytes, 1, end);
  bytes[end] = crc & 0xff;
  bytes[end + 1] = crc >> 8;
  bytes[end + 2] = ETX;
  return bytes;
}

/** Whether the CRC of the frame that lies from `start` to `end` is right in this variant. */
export function crcFits(variant: CrcVariant, bytes: Uint8Array, start = 0, end = bytes.length): boolean {
  const at = end - TRAILER_BYTES;
  return crc16(variant, bytes, start + 1, at) === ((bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8));
}

/** The variant in which a whole frame's CRC is right, if any is. */
export function crcVariantOf(frameBytes: Uint8Array): CrcVariant | undefined {
  return CRC_VARIANTS.find((variant) => crcFits(variant, frameBytes));
}
