export * from './driver';
export { seededRandom } from './random';
export * from './reports';
export * from './station/device';
export { StationEnd } from './station/station-end';
