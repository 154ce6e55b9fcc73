import {
  type ExplainContext,
  explainFrame,
  type FrameExplanation,
  isRelated,
  MESSAGES,
  noiseExplanation,
  toHex,
} from '@gwanje/protocol';
import { translate } from '@gwanje/texts';
import type { CaptureStream } from './capture';
import { type PlacedPiece, splitCapture } from './split-capture';

export type CaptureEntry = PlacedPiece & { explanation: FrameExplanation };

/** Yields every frame and every run of noise in a capture, with its explanation. */
export function* explainCapture(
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
    const bytes = piece.kind === 'noise' ? new Uint8Array(piece.bytes.length) : piece.bytes;
    const explanation = explainFrame(bytes, { ...context, position });
    const { message, gist, seq, stationNo } = explanation;
    position = explanation.nextPosition ?? position;
    if ((message ? MESSAGES[message.type] : gist)?.sender === 'master') {
      const hex = toHex(piece.bytes);
      if (seq && lastRequests.get(stationNo) === hex)
        explanation.notes.push(translate('frameNote.retransmission'));
      lastRequests.set(stationNo, hex);
    }
    yield { ...piece, explanation };
  }
}
