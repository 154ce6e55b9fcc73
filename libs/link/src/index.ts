export * from './driver';
export { localTime } from './local-time';
export { createFarEnd, createLinkDriver } from './drivers';
export { seededRandom } from './random';
export { FrameReceiver } from './frame-receiver';
export * from './reports';
export * from './station/far-end';
export { StationEnd } from './station/station-end';
