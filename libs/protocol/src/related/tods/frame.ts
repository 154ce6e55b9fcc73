import type { TrainKind } from '../ifc/codec';

/** Section 3.2.5 of the TODS paper. */
export const TODS_FRAME_MS = 200;
const TODS_FRAME_BYTES = 5;

/** The values of an `info` byte are our assumption. */
const KINDS = [null, 'ato', 'ats'] as const;
const LEAVING = 0x80;

/** A station's own track at its border with a neighbour. */
export interface BorderTrack {
  occupied: boolean;
  /** The kind of the train that is on the track, or has only just left it. */
  kind: TrainKind | null;
  /** That train came from the neighbour. */
  leaving: boolean;
}

/** Table 7: Active, then state and `info` of the track called "ahead", and of the one called "next". */
export function encodeTodsFrame(tracks: readonly BorderTrack[] | undefined): Uint8Array {
  const frame = new Uint8Array(TODS_FRAME_BYTES);
  if (!tracks) return frame;
  const pairs = tracks.flatMap(({ occupied, kind, leaving }) => [
    Number(occupied),
    KINDS.indexOf(kind) | (leaving ? LEAVING : 0),
  ]);
  frame.set([1, ...pairs]);
  return frame;
}

/** Returns undefined for a frame that is not Active or has the wrong length. */
export function decodeTodsFrame(frame: Uint8Array): BorderTrack[] | undefined {
  if (frame.length !== TODS_FRAME_BYTES || frame[0] === 0) return undefined;
  return [1, 3].map((at) => {
    const info = frame[at + 1] ?? 0;
    return { occupied: frame[at] !== 0, kind: KINDS[info & ~LEAVING] ?? null, leaving: info >= LEAVING };
  });
}
