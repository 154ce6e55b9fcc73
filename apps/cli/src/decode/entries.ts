import { explainFrame, MESSAGES, toHex, type ExplainContext, type FrameExplanation } from '@gwanje/protocol';
import type { Stream } from './capture';
import { piecesOf, type PlacedPiece } from './pieces';

export type Entry = PlacedPiece & { explanation: FrameExplanation };

const REPEATED = { en: 'Retransmission: the same as the request before', ko: '재전송: 직전 요구와 동일' };

/** Everything in a capture, explained. */
export function* entriesOf(streams: readonly Stream[], context: ExplainContext): Generator<Entry> {
  const lastRequests = new Map<number | undefined, string>();
  for (const piece of piecesOf(streams, context)) {
    // Noise is told as such, even where it happens to begin with 0x02.
    const explanation = explainFrame(
      piece.kind === 'noise' ? new Uint8Array(piece.bytes.length) : piece.bytes,
      context,
    );
    const { message, seq, stationNo } = explanation;
    if (message && MESSAGES[message.type].sender === 'master') {
      const hex = toHex(piece.bytes);
      if (seq !== 0 && lastRequests.get(stationNo) === hex) explanation.notes.push(REPEATED);
      lastRequests.set(stationNo, hex);
    }
    yield { ...piece, explanation };
  }
}
