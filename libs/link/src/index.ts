export * from './driver';
export { localTime } from './local-time';
export { createLinkDriver } from './master/create-driver';
export { seededRandom } from './random';
export { Receiver } from './receiver';
export * from './reports';
export * from './station/device';
export { StationEnd } from './station/station-end';
