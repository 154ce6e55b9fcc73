export { actionsOf, requestFor } from './actions';
export { inParts } from './codec/bytes';
export { decodeMessage, type PolledCodec } from './codec/decode';
export { encodeMessage } from './codec/encode';
export { fitsTrainList, wireTrainNumber } from './codec/train-numbers';
export { describeEvent } from './describe-event';
export {
  describeBits,
  describeLdtsBits,
  describeLdtsStatus,
  describeState,
  TRACK_FAULT_NAMES,
} from './describe-state';
export {
  BYTE_ORDERS,
  type ByteOrder,
  CRC_VARIANTS,
  type CrcVariant,
  DEFAULT_DIALECT,
  type Dialect,
  TRAIN_DIGITS,
  type WireFormat,
} from './dialect';
export type { ExplainContext, FrameExplanation, FrameField } from './explain/explanation';
export {
  crcVariantOf,
  encodeFrame,
  ETX,
  type Frame,
  headerBytes,
  MAX_SEQ,
  maxDataBytes,
  nextSeq,
  readHeader,
  STX,
  TRAILER_BYTES,
} from './frames/frame';
export type { Framing } from './frames/framing';
export { FrameParser, type ParsedItem } from './frames/parser';
export { DELTA_R_MS, DELTA_S_MS, frameCapacity, MAX_SENDS, wireTimeMs } from './frames/timing';
export { fromHex, hexByte, toHex } from './hex';
export {
  type ClockTime,
  type ControlMessage,
  type IdRange,
  type Instruction,
  type ProtocolMessage,
  type MessageType,
  type MasterRequest,
  type StateChange,
  type StationEvent,
  type StationReply,
  type SystemNo,
  type Tde,
  TDE_TYPES,
  type TdeTrain,
  type TdeType,
  type TrainNumberChange,
  type ListedTrain,
} from './messages';
export { crcThatFits, dialectInUse, explainFrame, polledCodecOf, RELATED_PROTOCOLS } from './protocols';
export { splitIntoRanges } from './ranges';
export { A_TYPE_MAX_DATA_BYTES, ATypeCodec, type ATypeMessage } from './related/a-type/codec';
export { BTypeCodec, type BTypeMessage } from './related/b-type/codec';
export { noiseExplanation } from './related/explain';
export {
  IFC_MAX_DATA_BYTES,
  IFC_TIMING,
  IfcCodec,
  type IfcMessage,
  type TrainKind,
} from './related/ifc/codec';
export { KTCS1_CAPACITY, Ktcs1Codec, type Ktcs1Message, ADDRESSES_PER_TYPE } from './related/ktcs-1/codec';
export { KTCS2_CAPACITY, Ktcs2Codec, type Ktcs2Message } from './related/ktcs-2/codec';
export {
  bufferBytes,
  cellOf,
  cellsFrom,
  type PointMap,
  type ControlPoint,
  findControlPoint,
  controlsIn,
  EMPTY_POINT_MAP,
  type IndicationPoint,
  indicatorsByCell,
  type PointAddress,
  type PointValue,
  stateBits,
  type LinkSettings,
} from './related/point-map';
export type { PointMapRules, SettingDefinition } from './related/protocol';
export { type BorderTrack, decodeTodsFrame, encodeTodsFrame, TODS_FRAME_MS } from './related/tods/frame';
export {
  type Aspect,
  ASPECT_FLAGS,
  ASPECTS,
  decodeLdtsStatus,
  decodeState,
  encodeLdtsStatus,
  encodeState,
  flagIsOn,
  type FlagsOf,
  maskOf,
  type StateOf,
  type SwitchPosition,
} from './state';
export { type Action, ACTION_NAMES, ACTIONS } from './tables/actions';
export { CONTROL_CODES, CONTROL_NAMES, type ControlGroup, CONTROLS_WITHOUT_ELEMENT } from './tables/controls';
export {
  ELEMENT_KINDS,
  type ElementKind,
  KIND_NAMES,
  MAX_ELEMENT_ID,
  SIGNAL_KINDS,
  type SignalKind,
} from './tables/elements';
export { type EventName, EVENTS } from './tables/events';
export { type Indication, INDICATIONS, LDTS_INDICATIONS } from './tables/indications';
export {
  lengthFits,
  MAX_DATA_BYTES,
  MESSAGES,
  type MessageSender,
  messageTypeOf,
  replyFits,
} from './tables/message-types';
export {
  isRelated,
  MAX_STATION_NO,
  type Profile,
  PROFILE_TRAITS,
  PROFILES,
  RELATED_PROFILES,
  type RelatedProfile,
  STANDARD_PROFILES,
} from './tables/profiles';
