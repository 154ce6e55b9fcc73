export { type FieldReport, type Instant, LINE_NAMES, type LineName, statesIn } from '@gwanje/contract';
export type { LineCounters, LinkConfig, LinkDriver, LinkLines, LinkOutput } from './driver';
export { createFarEnd, createLinkDriver } from './drivers';
export { FrameReceiver } from './frame-receiver';
export { localTime } from './local-time';
export { seededRandom } from './random';
export type {
  FarEnd,
  Misbehaviour,
  OutgoingReply,
  StationDevice,
  StationEndConfig,
  StationOutput,
  StationPort,
} from './station/far-end';
export { StationEnd } from './station/station-end';
