export { byUrgency, isInFlood, wantsAttention } from './alarm-status';
export { Ledger } from './ledger';
export { lineStateOf, TREND } from './line-health';
export { type Picture, statesIn, toPicture } from './picture';
export { Railway } from './railway-state';
export type { StationNumbers, StationStatus } from './station-record';
export { type StationSnapshot, StationState } from './station-state';
