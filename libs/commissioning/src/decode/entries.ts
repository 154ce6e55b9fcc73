import {
  explainFrame,
  isRelated,
  MESSAGES,
  noiseExplanation,
  toHex,
  type ExplainContext,
  type FrameExplanation,
} from '@gwanje/protocol';
import type { Stream } from './capture';
import { piecesOf, type PlacedPiece } from './pieces';

export type Entry = PlacedPiece & { explanation: FrameExplanation };

const REPEATED = { en: 'Retransmission: the same as the request before', ko: '재전송: 직전 요구와 동일' };

/** Everything in a capture, explained. */
export function* entriesOf(streams: readonly Stream[], context: ExplainContext): Generator<Entry> {
  const lastRequests = new Map<number | undefined, string>();
  let position: number | undefined;
  for (const piece of piecesOf(streams, context)) {
    if (piece.kind === 'noise' && isRelated(context.profile)) {
      yield { ...piece, explanation: noiseExplanation(piece.bytes) };
      continue;
    }
    // Noise is told as such, even where it happens to begin with 0x02.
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
