export * from './api/commands';
export * from './api/history';
export * from './api/links';
export * from './api/login';
export * from './api/stations';
export * from './api/territory';
export * from './api/sheets';
export * from './api/trainer';
export { type ProblemDetails, problemSchema } from './api/values';
export * from './facts';
export * from './feed';
export * from './picture';
export * from './station-state';
export * from './unknown';
export * from './describe-fact';
export type * from './field';
export * from './railway';
export * from './time';
export * from './alarms';
export * from './api/alarms';
export * from './api/maintenance';
export * from './api/replay';
export * from './ledger';
export * from './line-health';
export * from './subject';
export * from './api/tde';
export * from './api/tods';
export { describeAdvice } from './describe-traffic';
export * from './api/timetable';
export * from './api/timetable-import';
export * from './api/trains';
export * from './trains';
export * from './words';
export * from './api/auto';
export * from './api/graph';
export { STACK_STATE_NAMES } from './describe-auto';
export * from './api/areas';
export * from './api/tags';
export * from './api/users';
export * from './describe-room';
export * from './rights';
export * from './api/system';
export {
  explainRefusal,
  isRefusal,
  type Refusal,
  refusalCode,
  type RefusalKey,
  refusalStatus,
  refuse,
} from './refusal';
