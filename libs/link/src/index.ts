export * from './driver';
export { localTime } from './local-time';
export { createFarEnd, createLinkDriver } from './ends';
export { seededRandom } from './random';
export { Receiver } from './receiver';
export * from './reports';
export * from './station/device';
export { StationEnd } from './station/station-end';
