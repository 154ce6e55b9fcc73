import {
  explainFrame,
  isRelated,
  MESSAGES,
  noiseExplanation,
  toHex,
  type ExplainContext,
  type FrameExplanation,
} from '@gwanje/protocol';
import type { CaptureStream } from './capture';
import { splitCapture, type PlacedPiece } from './split-capture';

export type CaptureEntry = PlacedPiece & { explanation: FrameExplanation };

const REPEATED = { en: 'Retransmission: the same as the request before', ko: '재전송: 직전 요구와 동일' };

/** Yields every frame and every run of noise in a capture, with its explanation. */
export function* entriesOf(
  streams: readonly CaptureStream[],
  context: ExplainContext,
): Generator<CaptureEntry> {
  const lastRequests = new Map<number | undefined, string>();
  let position: number | undefined;
  for (const piece of splitCapture(streams, context)) {
    if (piece.kind === 'noise' && isRelated(context.profile)) {
      yield { ...piece, explanation: noiseExplanation(piece.bytes) };
      continue;
    }
    // Zeros stand in for noise, so that noise that begins with 0x02 is not explained as a frame.
    const explanation = explainFrame(
      piece.kind === 'noise' ? new Uint8Array(piece.bytes.length) : piece.bytes,
      { ...context, position },
    );
    const { message, gist, seq, stationNo } = explanation;
    position = explanation.nextPosition ?? position;
    if ((message ? MESSAGES[message.type] : gist)?.sender === 'master') {
      const hex = toHex(piece.bytes);
      if (seq && lastRequests.get(stationNo) === hex) explanation.notes.push(REPEATED);
      lastRequests.set(stationNo, hex);
    }
    yield { ...piece, explanation };
  }
}
