import {
  BYTE_ORDERS,
  CRC_VARIANTS,
  decodeMessage,
  DEFAULT_DIALECT,
  explainFrame,
  FrameParser,
  isRelated,
  RELATED_PROFILES,
  RELATED_PROTOCOLS,
  type LinkSettings,
  type WireFormat,
} from '@gwanje/protocol';
import { type DetectedFormat, detectFormat, type FormatHints } from './detect-format';

const SAMPLE_BYTES = 2 ** 14;
const SAMPLE_STREAMS = 4;
/** The share of the maximum score that a related protocol needs, because weak checksums sometimes match by chance. */
const CONVINCING_SHARE = 0.25;

/** Like `detectFormat`, but also considers the related protocols. The standard wins a tie. */
export function detectAnyFormat(
  streams: readonly Uint8Array[],
  given: FormatHints & { terms?: LinkSettings } = {},
): DetectedFormat {
  const heads = streams.slice(0, SAMPLE_STREAMS).map((bytes) => bytes.subarray(0, SAMPLE_BYTES));
  if (given.profile && !isRelated(given.profile)) return detectFormat(streams, given);
  const standard = given.profile ? undefined : detectFormat(streams, given);
  const maxScore = 2 * heads.reduce((sum, { length }) => sum + length, 0);
  const toBeat = standard ? Math.max(scoreOf(heads, standard), maxScore * CONVINCING_SHARE) : -1;
  if (standard && toBeat === maxScore) return standard;

  const [best] = RELATED_PROFILES.filter((profile) => profile === (given.profile ?? profile))
    .map((profile) => {
      const dialectSettings = RELATED_PROTOCOLS[profile].dialect;
      const crcs = given.crc
        ? [given.crc]
        : dialectSettings.includes('crc')
          ? CRC_VARIANTS
          : [DEFAULT_DIALECT.crc];
      const orders = given.byteOrder
        ? [given.byteOrder]
        : BYTE_ORDERS.slice(0, dialectSettings.includes('byteOrder') ? 2 : 1);
      const tried = crcs
        .flatMap((crc) => orders.map((byteOrder) => ({ ...DEFAULT_DIALECT, crc, byteOrder })))
        .map((dialect) => ({ dialect, score: scoreOf(heads, { profile, dialect, terms: given.terms }) }));
      const { dialect, score } = tried.reduce((a, b) => (b.score > a.score ? b : a));
      const assumed = dialectSettings.filter((name) =>
        tried.some((other) => other.score === score && other.dialect[name] !== dialect[name]),
      );
      return { score, format: { profile, dialect, terms: given.terms, assumed } };
    })
    .sort((a, b) => b.score - a.score);
  return best && best.score > toBeat ? best.format : (standard ?? detectFormat(streams));
}

/** A byte scores one point for being in a frame with a correct checksum, and one for being in a known message. */
function scoreOf(streams: readonly Uint8Array[], format: WireFormat): number {
  // Any eleven bytes have the shape of an A type header.
  const trustsShape = format.profile !== 'a-type';
  let score = 0;
  for (const stream of streams) {
    const parser = new FrameParser(format);
    let countedTo = 0;
    for (const item of [...parser.push(stream), ...parser.end()]) {
      const { bytes, offset } = item;
      const valid = item.kind === 'frame';
      const nearMiss = item.kind === 'damaged' && item.fault === 'crc' && trustsShape;
      // Skip runs of zeros, which pass any checksum.
      if (offset < countedTo || !(valid || nearMiss) || bytes.every((byte) => byte === 0)) continue;
      const { gist, unproven } = isRelated(format.profile)
        ? explainFrame(bytes, format)
        : { gist: decodeMessage(parser.framing.read(bytes), format).ok };
      const points = Number(valid) + Number(Boolean(gist ?? unproven));
      if (points > 0) countedTo = offset + bytes.length;
      score += points * bytes.length;
    }
  }
  return score;
}
