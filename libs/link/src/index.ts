export * from './driver';
export { createLinkDriver } from './master/create-driver';
export { seededRandom } from './random';
export * from './reports';
export * from './station/device';
export { StationEnd } from './station/station-end';
