import { ETX, STX } from '@gwanje/protocol';
import type { LogToken } from './tokens';

/** The bytes of a frame besides its data: STX, length, sequence, type, CRC and ETX, with or without a Station No. */
const OVERHEADS = [7, 8];

/**
 * The tokens of a line that make up something shaped like a frame, whatever its CRC. They belong together however
 * they are written, as in `[02] 00 01 | 20 | C006 [03]`.
 */
export function wholeFramesIn(tokens: readonly LogToken[]): Set<LogToken> {
  const framed = new Set<LogToken>();
  // Other tokens leave a hole, so that no frame is found across a word.
  const places = tokens.flatMap((token): { token: LogToken; byte?: number }[] =>
    token.type === 'bytes' ? token.bytes.map((byte) => ({ token, byte })) : [{ token }],
  );
  for (let start = 0; start < places.length; start++) {
    if (places[start]?.byte !== STX || places[start - 1]?.token === places[start]?.token) continue;
    const dataBytes = (places[start + 1]?.byte ?? 0) + ((places[start + 2]?.byte ?? 0) & 0x80 ? 256 : 0);
    const length = OVERHEADS.map((each) => each + dataBytes).findLast(
      (each) => places[start + each - 1]?.byte === ETX,
    );
    const frame = places.slice(start, start + (length ?? 0));
    if (frame.length === 0 || frame.some(({ byte }) => byte === undefined)) continue;
    for (const { token } of frame) framed.add(token);
    start += frame.length - 1;
  }
  return framed;
}
