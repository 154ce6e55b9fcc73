import type { WireFormat } from '../dialect';
import { DRAFT_MAX_DATA_BYTES } from '../related/draft/codec';
import { headerBytes, maxDataBytes, TRAILER_BYTES } from './frame';

/** ΔS: how long a sender waits for the reply to start, from its own last byte leaving the wire (3.4.2 1). */
export const DELTA_S_MS = 1000;
/** ΔR: how long a receiver waits for a frame to end, from its STX. */
export const DELTA_R_MS = 1000;
/** The first send and three retransmissions (3.4.2 2). */
export const MAX_SENDS = 4;

/** A start bit, eight data bits and a stop bit (3.1.1). */
const BITS_PER_BYTE = 10;
/** Senders leave gaps between bytes, so a frame is planned to fill only this much of ΔR. */
const USABLE_SHARE_OF_DELTA_R = 0.8;

/** Zero when the baud rate is unknown, as on a plain TCP line. */
export function wireTimeMs(bytes: number, baud: number | undefined): number {
  return baud ? (bytes * BITS_PER_BYTE * 1000) / baud : 0;
}

/** How much one reply may hold, within both the frame's limit and ΔR. */
export function frameCapacity(
  format: WireFormat,
  baud?: number,
): { states: number; changes: number; trains: number } {
  const inTime = Math.floor((DELTA_R_MS * USABLE_SHARE_OF_DELTA_R) / wireTimeMs(1, baud));
  const isDraft = format.profile === 'ldts-eis-draft';
  const maxBytes = isDraft ? DRAFT_MAX_DATA_BYTES : maxDataBytes(format);
  const dataBytes = Math.min(maxBytes, inTime - headerBytes(format) - TRAILER_BYTES);
  return {
    // The draft's reply does not repeat the range.
    states: Math.max(1, dataBytes - (isDraft ? 0 : 4)),
    changes: Math.max(1, Math.floor(dataBytes / 3)),
    // A list replaces the one before, so it cannot be split however slow the line is.
    trains: Math.floor(maxDataBytes(format) / 5),
  };
}
