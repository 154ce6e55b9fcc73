import {
  BYTE_ORDERS,
  CRC_VARIANTS,
  DEFAULT_DIALECT,
  explainFrame,
  FrameParser,
  isRelated,
  decodeMessage,
  RELATED_PROFILES,
  RELATED_PROTOCOLS,
  type Terms,
  type WireFormat,
} from '@gwanje/protocol';
import { type Detected, detectFormat, type Given } from './detect';

const SAMPLE_BYTES = 2 ** 14;
const SAMPLE_STREAMS = 4;
/** Of the greatest score, which is 2 for each byte. A weak checksum is met by chance here and there. */
const CONVINCING_SHARE = 0.25;

/** As `detectFormat`, among the related protocols too. Where the standard explains as much, it is the standard. */
export function detectAnyFormat(
  streams: readonly Uint8Array[],
  given: Given & { terms?: Terms } = {},
): Detected {
  const heads = streams.slice(0, SAMPLE_STREAMS).map((bytes) => bytes.subarray(0, SAMPLE_BYTES));
  if (given.profile && !isRelated(given.profile)) return detectFormat(streams, given);
  const standard = given.profile ? undefined : detectFormat(streams, given);
  const most = 2 * heads.reduce((sum, { length }) => sum + length, 0);
  const toBeat = standard ? Math.max(scoreOf(heads, standard), most * CONVINCING_SHARE) : -1;
  if (standard && toBeat === most) return standard;

  const [best] = RELATED_PROFILES.filter((profile) => profile === (given.profile ?? profile))
    .map((profile) => {
      const open = RELATED_PROTOCOLS[profile].dialect;
      const crcs = given.crc ? [given.crc] : open.includes('crc') ? CRC_VARIANTS : [DEFAULT_DIALECT.crc];
      const orders = given.byteOrder
        ? [given.byteOrder]
        : BYTE_ORDERS.slice(0, open.includes('byteOrder') ? 2 : 1);
      const tried = crcs
        .flatMap((crc) => orders.map((byteOrder) => ({ ...DEFAULT_DIALECT, crc, byteOrder })))
        .map((dialect) => ({ dialect, score: scoreOf(heads, { profile, dialect, terms: given.terms }) }));
      const { dialect, score } = tried.reduce((a, b) => (b.score > a.score ? b : a));
      const assumed = open.filter((name) =>
        tried.some((other) => other.score === score && other.dialect[name] !== dialect[name]),
      );
      return { score, format: { profile, dialect, terms: given.terms, assumed } };
    })
    .sort((a, b) => b.score - a.score);
  return best && best.score > toBeat ? best.format : (standard ?? detectFormat(streams));
}

/** A byte counts once for being in a frame whose check is right, and once for being in one that means something. */
function scoreOf(streams: readonly Uint8Array[], format: WireFormat): number {
  // Any eleven bytes have the shape of an A type header.
  const trustsShape = format.profile !== 'a-type';
  let score = 0;
  for (const stream of streams) {
    const parser = new FrameParser(format);
    let countedTo = 0;
    for (const item of [...parser.push(stream), ...parser.end()]) {
      const { bytes, offset } = item;
      const sound = item.kind === 'frame';
      const nearMiss = item.kind === 'damaged' && item.fault === 'crc' && trustsShape;
      // Zeros pass any sum.
      if (offset < countedTo || !(sound || nearMiss) || bytes.every((byte) => byte === 0)) continue;
      const { gist, unproven } = isRelated(format.profile)
        ? explainFrame(bytes, format)
        : { gist: decodeMessage(parser.framing.read(bytes), format).ok };
      const points = Number(sound) + Number(Boolean(gist ?? unproven));
      if (points > 0) countedTo = offset + bytes.length;
      score += points * bytes.length;
    }
  }
  return score;
}
