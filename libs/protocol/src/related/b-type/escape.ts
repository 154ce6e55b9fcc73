/**
 * Nine-bit characters in a stream of bytes: FF 00 x is x with its flag set, and FF FF is a plain FF. It is the form
 * in which a POSIX terminal with space parity and PARMRK hands them over.
 */
export const ESCAPE = 0xff;

/** Only a message's first byte has the flag. */
export function escapeMessage([first = 0, ...rest]: Iterable<number>): Uint8Array {
  return Uint8Array.of(ESCAPE, 0, first, ...rest.flatMap((byte) => (byte === ESCAPE ? [byte, byte] : byte)));
}

export const escapedLength = (bytes: readonly number[]): number =>
  bytes.length + bytes.filter((byte) => byte === ESCAPE).length;

/**
 * Reads up to `count` bytes of the message whose flag is at `start`. `cutOff`: another flag or a lone FF came first.
 */
export function unescapeMessage(
  stream: Uint8Array,
  start: number,
  count: number,
): { bytes: number[]; end: number; cutOff: boolean } {
  const bytes = [...stream.subarray(start + 2, start + 3)];
  let end = start + 3;
  for (; bytes.length < count && end < stream.length; end++) {
    const byte = stream[end] ?? 0;
    if (byte === ESCAPE && end + 1 === stream.length) break;
    if (byte === ESCAPE && stream[++end] !== ESCAPE) return { bytes, end: end - 1, cutOff: true };
    bytes.push(byte);
  }
  return { bytes, end, cutOff: false };
}
