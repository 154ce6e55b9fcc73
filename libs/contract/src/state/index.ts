export { byUrgency, isInFlood, needsAttention } from './alarm-status';
export { Ledger } from './ledger';
export { lineStateOf, ROUND_TRIP_TREND } from './line-health';
export { type Picture, statesIn, toPicture } from './picture';
export { RailwayState } from './railway-state';
export type { StationNumbers, StationStatus } from './station-record';
export { type StationSnapshot, StationState } from './station-state';
