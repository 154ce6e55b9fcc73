import { MAX_DATA_BYTES, STX } from '@gwanje/protocol';

const LONGEST_OVERHEAD_BYTES = 8;

/**
 * A receiver that rejects a frame may take a 0x02 inside it for the start of a long frame, and ignore everything until
 * that ends. Returns enough idle bytes to end it, whichever header the receiver expects.
 */
export function paddingAfter(frame: Uint8Array): Uint8Array {
  let reach = frame.length;
  frame.forEach((byte, at) => {
    const length = (frame[at + 1] ?? 0xff) + ((frame[at + 2] ?? 0xff) & 0x80 ? 256 : 0);
    if (byte === STX)
      reach = Math.max(reach, at + LONGEST_OVERHEAD_BYTES + (length > MAX_DATA_BYTES ? 0 : length));
  });
  return new Uint8Array(reach - frame.length).fill(0xff);
}
