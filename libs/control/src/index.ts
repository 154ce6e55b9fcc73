export {
  ACTION_RIGHTS,
  type ActionCall,
  type ActionName,
  type ActionRequest,
  type ActionResult,
} from './actions/actions';
export { checkRights } from './actions/authorize';
export type { SystemFault } from './alarms/system-alarms';
export { CentreHost } from './centre/centre-host';
export type { DispatcherFactory } from './centre/dispatcher';
export { type Queries, QUERY_NAMES } from './centre/queries';
export { EMPTY_STATE, type RecoveredState } from './centre/recovered-state';
export { RECENT_COMMAND_LIMITS, RecentCommands } from './commands/recent-commands';
export { LinkAvailability } from './maintenance/availability';
export { assessSwitchWear } from './maintenance/switch-wear';
export { findOrphans } from './orphans';
export type { Takeover } from './trains/takeover';

// What a dispatcher builds on.
export type { AutomaticCommands } from './commands/automatic-commands';
export { linkDown } from './commands/command-rules';
export type { StationRoute } from './commands/route-rules';
export { findTarget, modeElementOf } from './commands/target';
export type { FactLog } from './fact-log';
export type { RailwayModel } from './railway-model';
export type { ExpectedRun } from './timetable/expected-times';
export type { RunCall, TrainRun } from './timetable/run';
export { runsBetween } from './timetable/run-list';
export type { Schedule } from './timetable/schedule';
export type { Traffic } from './traffic';
export type { TrainFootprint } from './trains/occupancy';
export { addTo, positionOn, type TrackPosition } from './trains/position';
export type { TrackGraph } from './trains/track-graph';
export type { TrainRegistry } from './trains/train-registry';
