import {
  ETX,
  FrameParser,
  type Framing,
  headerBytes,
  isRelated,
  lengthFits,
  messageTypeOf,
  readHeader,
  STX,
  TRAILER_BYTES,
  type WireFormat,
} from '@gwanje/protocol';
import type { Origin, Stream } from './capture';

/** A good frame, something that was meant for one, or bytes that were not. Together they are the whole stream. */
export interface Piece {
  kind: 'frame' | 'damaged' | 'noise';
  offset: number;
  bytes: Uint8Array;
}

export type PlacedPiece = Piece & { stream: Stream; origin: Origin };

const CHUNK_BYTES = 16_384;

/** The pieces of all streams, in the order in which they begin in the capture. */
export function* piecesOf(streams: readonly Stream[], format: WireFormat): Generator<PlacedPiece> {
  const heads = streams.map((stream) => {
    const pieces = placed(stream, format);
    return { pieces, next: pieces.next().value };
  });
  for (;;) {
    const order = (piece: PlacedPiece | void): number => (piece ? piece.origin.order : Infinity);
    const first = heads.reduce((a, b) => (a && order(a.next) <= order(b.next) ? a : b), heads[0]);
    if (!first?.next) return;
    yield first.next;
    first.next = first.pieces.next().value;
  }
}

function* placed(stream: Stream, format: WireFormat): Generator<PlacedPiece, void> {
  let index = 0;
  for (const piece of cut(stream.bytes, format)) {
    while ((stream.origins[index + 1]?.offset ?? Infinity) <= piece.offset) index++;
    yield { ...piece, stream, origin: stream.origins[index] ?? { offset: 0, order: 0 } };
  }
}

function* cut(bytes: Uint8Array, format: WireFormat): Generator<Piece> {
  const parser = new FrameParser(format);
  const between = (start: number, end?: number): Generator<Piece> =>
    isRelated(format.profile)
      ? cutRelatedGap(bytes.subarray(start, end), start, parser.framing)
      : cutGap(bytes.subarray(start, end), start, format);
  let used = 0;
  for (let at = 0; at < bytes.length + CHUNK_BYTES; at += CHUNK_BYTES) {
    for (const item of at < bytes.length ? parser.push(bytes.subarray(at, at + CHUNK_BYTES)) : parser.end()) {
      if (item.kind !== 'frame') continue;
      yield* between(used, item.offset);
      yield { kind: 'frame', offset: item.offset, bytes: item.bytes };
      used = item.offset + item.bytes.length;
    }
  }
  yield* between(used);
}

/** Parts what lies between good frames into one piece for each bad frame, and the noise around them. */
function* cutGap(gap: Uint8Array, base: number, format: WireFormat): Generator<Piece> {
  const shortest = headerBytes(format) + TRAILER_BYTES;
  const lookAt = (start: number): { typed: boolean; sized: boolean; end: number | undefined } => {
    const header = readHeader(gap, format, start);
    const type = header && messageTypeOf(header.code, format.profile);
    const end = start + shortest + Math.max(0, header?.dataBytes ?? 0);
    return {
      typed: Boolean(type),
      sized: Boolean(type && lengthFits(type, header.dataBytes)),
      end: gap[end - 1] === ETX ? end : undefined,
    };
  };
  const nextStart = (from: number, opening: boolean): number => {
    for (let at = gap.indexOf(STX, from); at >= 0; at = gap.indexOf(STX, at + 1)) {
      const { typed, sized, end } = lookAt(at);
      // Where a frame is due, less evidence will do than in the middle of something else.
      if (opening && at === from ? typed || end : sized || (typed && end)) return at;
    }
    return gap.length;
  };

  for (let at = 0; at < gap.length;) {
    const start = nextStart(at, true);
    const end = start > at ? start : (lookAt(at).end ?? nextStart(at + 1, false));
    yield { kind: start > at ? 'noise' : 'damaged', offset: base + at, bytes: gap.subarray(at, end) };
    at = end;
  }
}

/** The same, by what any framing can tell. */
function* cutRelatedGap(gap: Uint8Array, base: number, framing: Framing): Generator<Piece> {
  const nextCredible = (from: number): number => {
    let at = framing.nextStart(gap, from);
    while (at >= 0 && !framing.credibleLength(gap, at)) at = framing.nextStart(gap, at + 1);
    return at < 0 ? gap.length : at;
  };
  for (let at = 0; at < gap.length;) {
    const judged = framing.nextStart(gap.subarray(at, at + 2), 0) === 0 ? framing.judge(gap, at) : undefined;
    const end = judged?.fault === 'crc' ? judged.end : nextCredible(at + 1);
    const damaged = judged && (judged.fault === 'crc' || framing.credibleLength(gap, at));
    yield { kind: damaged ? 'damaged' : 'noise', offset: base + at, bytes: gap.subarray(at, end) };
    at = end;
  }
}
