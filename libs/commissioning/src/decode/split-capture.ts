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
import type { CapturePosition, CaptureStream } from './capture';

/** A valid frame, a damaged frame, or noise. A stream's pieces cover all its bytes. */
interface StreamPiece {
  kind: 'frame' | 'damaged' | 'noise';
  offset: number;
  bytes: Uint8Array;
}

export type PlacedPiece = StreamPiece & { stream: CaptureStream; origin: CapturePosition };

const CHUNK_BYTES = 16_384;

/** The pieces of all streams, in the order in which they begin in the capture. */
export function* splitCapture(streams: readonly CaptureStream[], format: WireFormat): Generator<PlacedPiece> {
  const heads = streams.map((stream) => {
    const pieces = piecesWithPositions(stream, format);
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

function* piecesWithPositions(stream: CaptureStream, format: WireFormat): Generator<PlacedPiece, void> {
  let index = 0;
  for (const piece of splitStream(stream.bytes, format)) {
    while ((stream.origins[index + 1]?.offset ?? Infinity) <= piece.offset) index++;
    yield { ...piece, stream, origin: stream.origins[index] ?? { offset: 0, order: 0 } };
  }
}

function* splitStream(bytes: Uint8Array, format: WireFormat): Generator<StreamPiece> {
  const parser = new FrameParser(format);
  const between = (start: number, end?: number): Generator<StreamPiece> =>
    isRelated(format.profile)
      ? splitRelatedGap(bytes.subarray(start, end), start, parser.framing)
      : splitGap(bytes.subarray(start, end), start, format);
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

/** Splits the bytes between valid frames into one piece for each damaged frame, and the noise around them. */
function* splitGap(gap: Uint8Array, base: number, format: WireFormat): Generator<StreamPiece> {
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
      // Right after the previous piece a frame is expected, so weaker evidence of a frame start is accepted there.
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

/** Like `splitGap`, for a related protocol. */
function* splitRelatedGap(gap: Uint8Array, base: number, framing: Framing): Generator<StreamPiece> {
  const nextCredible = (from: number): number => {
    let at = framing.nextStart(gap, from);
    while (at >= 0 && !framing.credibleLength(gap, at)) at = framing.nextStart(gap, at + 1);
    return at < 0 ? gap.length : at;
  };
  for (let at = 0; at < gap.length;) {
    const judged =
      framing.nextStart(gap.subarray(at, at + 2), 0) === 0 ? framing.checkFrame(gap, at) : undefined;
    const end = judged?.fault === 'crc' ? judged.end : nextCredible(at + 1);
    const damaged = judged && (judged.fault === 'crc' || framing.credibleLength(gap, at));
    yield { kind: damaged ? 'damaged' : 'noise', offset: base + at, bytes: gap.subarray(at, end) };
    at = end;
  }
}
