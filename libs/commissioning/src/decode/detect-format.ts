import {
  BYTE_ORDERS,
  CRC_VARIANTS,
  decodeMessage,
  DEFAULT_DIALECT,
  type Dialect,
  type Frame,
  FrameParser,
  type ProtocolMessage,
  MESSAGES,
  type Profile,
  TRAIN_DIGITS,
  type WireFormat,
} from '@gwanje/protocol';

export type FormatSetting = 'profile' | keyof Dialect;
export type FormatHints = Partial<Dialect> & { profile?: Profile };

export interface DetectedFormat extends WireFormat {
  /** The settings that the bytes did not determine, and that have their defaults. */
  assumed: FormatSetting[];
}

const CHUNK_BYTES = 4096;
const SAMPLE_FRAMES = 2000;
/** Byte order is guessed from IDs being small numbers. One ID, such as 256, is not enough evidence. */
const CONVINCING_ID_BITS = 9;

/** The standard's combinations of header and CRC, most likely first. */
export const FRAMINGS: readonly WireFormat[] = (
  [
    ['ldts-eis', false],
    ['concentrator', false],
    ['concentrator', true],
  ] as const
).flatMap(([profile, lengthCountsStationNo]) =>
  CRC_VARIANTS.map((crc) => ({ profile, dialect: { ...DEFAULT_DIALECT, crc, lengthCountsStationNo } })),
);

function sample(streams: readonly Uint8Array[], format: WireFormat, maxFrames: number) {
  const found = { frames: [] as Frame[], nearMisses: 0 };
  for (const bytes of streams) {
    const parser = new FrameParser(format);
    const enough = found.frames.length + maxFrames;
    for (let at = 0; at < bytes.length + CHUNK_BYTES && found.frames.length < enough; at += CHUNK_BYTES) {
      const items = at < bytes.length ? parser.push(bytes.subarray(at, at + CHUNK_BYTES)) : parser.end();
      for (const item of items) {
        if (item.kind === 'frame') found.frames.push(item.frame);
        if (item.kind === 'damaged' && item.fault === 'crc') found.nearMisses++;
      }
    }
  }
  return found;
}

/** The start of a capture is enough to detect its format. */
const head = (bytes: Uint8Array): Uint8Array => bytes.subarray(0, 2 ** 18);

export function hasFrames(bytes: Uint8Array): boolean {
  return FRAMINGS.some((format) => sample([head(bytes)], format, 1).frames.length > 0);
}

const messagesIn = (frames: Frame[], format: WireFormat): ProtocolMessage[] =>
  frames.flatMap((frame) => {
    const decoded = decodeMessage(frame, format);
    return decoded.ok ? decoded.message : [];
  });

/** Finds the standard profile and dialect in which the most frames decode. */
export function detectFormat(streams: readonly Uint8Array[], hints: FormatHints = {}): DetectedFormat {
  const candidates = FRAMINGS.filter(
    ({ profile, dialect }) =>
      (hints.crc ?? dialect.crc) === dialect.crc &&
      (!hints.profile || (hints.profile === 'concentrator') === (profile === 'concentrator')),
  ).map((framing) => {
    const { frames, nearMisses } = sample(streams.map(head), framing, SAMPLE_FRAMES);
    const { messages, ...detected } = readAs(frames, framing, hints);
    return { detected, score: frames.length + messages + nearMisses / (nearMisses + 1) };
  });
  return candidates.reduce((best, each) => (each.score > best.score ? each : best)).detected;
}

function readAs(frames: Frame[], framing: WireFormat, hints: FormatHints) {
  const shown = hints.profile ?? (framing.profile === 'concentrator' ? 'concentrator' : profileOf(frames));
  const profile = shown ?? framing.profile;
  const read = (settings: Partial<Dialect>): ProtocolMessage[] =>
    messagesIn(frames, { profile, dialect: { ...framing.dialect, ...settings } });
  const bestOf = (settings: Partial<Dialect>[]): ProtocolMessage[] =>
    settings.map(read).reduce((best, each) => (each.length > best.length ? each : best));

  const [big = [], little = []] = BYTE_ORDERS.map((byteOrder) =>
    bestOf(TRAIN_DIGITS.map((trainDigits) => ({ byteOrder, trainDigits }))),
  );
  const forLittle = (little.length - big.length) * Infinity || idBits(big) - idBits(little);
  const orderShown = Math.abs(forLittle) >= CONVINCING_ID_BITS;
  const byteOrder = hints.byteOrder ?? (orderShown && forLittle > 0 ? 'little' : 'big');

  const [base100 = 0, uint16 = 0] = TRAIN_DIGITS.map(
    (trainDigits) => read({ byteOrder, trainDigits }).length,
  );
  const trainDigits = hints.trainDigits ?? (uint16 > base100 ? 'uint16' : 'base100');

  const undetermined: [FormatSetting, boolean][] = [
    ['profile', !shown],
    ['crc', !hints.crc && frames.length === 0],
    ['byteOrder', !hints.byteOrder && !orderShown],
    ['trainDigits', !hints.trainDigits && base100 === uint16 && MESSAGES.trains.profiles.includes(profile)],
  ];
  return {
    profile,
    dialect: { ...framing.dialect, byteOrder, trainDigits },
    assumed: undetermined.filter(([, isOpen]) => isOpen).map(([setting]) => setting),
    messages: Math.max(base100, uint16),
  };
}

function profileOf(frames: Frame[]): Profile | undefined {
  const has = (...types: ProtocolMessage['type'][]): boolean =>
    frames.some(({ code }) => types.some((type) => MESSAGES[type].code === code));
  const initialReply = frames.find(({ code }) => code === MESSAGES.initialReply.code);
  if (has('changeover', 'reset', 'ldtsStatus') || initialReply?.data.length === 1) return 'ctc-ldts';
  if (initialReply) return 'ldts-eis';
  const pushed = [MESSAGES.scan.code, MESSAGES.trains.code, MESSAGES.makerEvent.code];
  const onlyPushes = frames.every(({ code }) => pushed.includes(code));
  return onlyPushes && (frames.length > 1 || has('trains', 'makerEvent')) ? 'monitor' : undefined;
}

function idBits(messages: ProtocolMessage[]): number {
  const ids = messages.flatMap((message) => {
    if (message.type === 'update') return message.changes.map(({ id }) => id);
    if (message.type === 'trains') return message.trains.map(({ trackId }) => trackId);
    if (message.type === 'initialPoll') return [message.first, message.last, message.count];
    if ('first' in message) return [message.first, message.last];
    return 'id' in message ? (message.id ?? []) : [];
  });
  return ids.reduce((bits, id) => bits + Math.log2(id + 1), 0);
}
