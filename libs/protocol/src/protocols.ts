import { decodeMessage, type PolledCodec } from './codec/decode';
import { encodeMessage } from './codec/encode';
import { CRC_VARIANTS, type CrcVariant, type Dialect, type WireFormat } from './dialect';
import { explainStandardFrame } from './explain/explain-frame';
import type { ExplainContext, FrameExplanation } from './explain/explanation';
import { type Framing, standardFraming } from './frames/framing';
import { A_TYPE } from './related/a-type/explain';
import { B_TYPE } from './related/b-type/explain';
import { draftCodec } from './related/draft/codec';
import { DRAFT } from './related/draft/explain';
import { explainRelatedFrame } from './related/explain';
import { IFC } from './related/ifc/explain';
import { KTCS1 } from './related/ktcs-1/explain';
import { KTCS2 } from './related/ktcs-2/explain';
import type { RelatedProtocol } from './related/protocol';
import { MESSAGES, messageTypeOf } from './tables/message-types';
import { isRelated, PROFILE_TRAITS, type RelatedProfile } from './tables/profiles';

export const RELATED_PROTOCOLS: Record<RelatedProfile, RelatedProtocol> = {
  'ldts-eis-draft': DRAFT,
  'ktcs-2': KTCS2,
  'ktcs-1': KTCS1,
  ifc: IFC,
  'a-type': A_TYPE,
  'b-type': B_TYPE,
};

export function framingOf(format: WireFormat): Framing {
  const { profile } = format;
  return isRelated(profile) ? RELATED_PROTOCOLS[profile].framing(format) : standardFraming(format);
}

/** For the standard's profiles and its first draft. */
export function polledCodecOf(format: WireFormat): PolledCodec {
  if (format.profile === 'ldts-eis-draft') return draftCodec(format);
  return {
    typeOf: (code) => messageTypeOf(code, format.profile),
    encode: (message, address) => encodeMessage(message, address, format),
    decode: (frame) => decodeMessage(frame, format),
  };
}

/** Finds the CRC variant in which a whole frame would be valid, if there is one. */
export function crcThatFits(frame: Uint8Array, format: WireFormat): CrcVariant | undefined {
  const withCrc = (crc: CrcVariant): Framing => framingOf({ ...format, dialect: { ...format.dialect, crc } });
  return CRC_VARIANTS.find((crc) => !withCrc(crc).checkFrame(frame, 0).fault);
}

/** Explains one frame, valid or not, field by field. Never throws. */
export function explainFrame(bytes: Uint8Array, context: ExplainContext): FrameExplanation {
  const { profile } = context;
  return isRelated(profile)
    ? explainRelatedFrame(bytes, context, RELATED_PROTOCOLS[profile])
    : explainStandardFrame(bytes, context);
}

/** The dialect settings that matter for the link's profile. */
export function dialectInUse({ profile, dialect }: WireFormat): Partial<Dialect> {
  const { crc, byteOrder, lengthCountsStationNo, trainDigits } = dialect;
  if (isRelated(profile))
    return Object.fromEntries(RELATED_PROTOCOLS[profile].dialect.map((name) => [name, dialect[name]]));
  return {
    crc,
    byteOrder,
    ...(PROFILE_TRAITS[profile].hasStationNo && { lengthCountsStationNo }),
    ...(MESSAGES.trains.profiles.includes(profile) && { trainDigits }),
  };
}
