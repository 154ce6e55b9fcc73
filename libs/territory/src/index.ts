export type { SwitchPosition } from '@gwanje/protocol';
export {
  DEFAULT_PRIORITIES,
  type CentreAlarmCondition,
  PRIORITIES,
  type Priority,
  type PrioritySetting,
} from './alarm-conditions';
export { compileTimetable } from './compile/imported-timetable';
export { type TerritoryDifference, diffTerritories, interruptedStations, linkSignatures } from './diff';
export {
  type Box,
  type Drawing,
  type Facing,
  FACING_VECTORS,
  FACINGS,
  type Point,
  type TrackStep,
} from './drawing';
export { elementById, isRoute, isSignal, isTrack, refKey, sameRef } from './elements';
export { boundingBox, distance, dot, formatPoint, heading } from './geometry';
export { minBy } from './min-by';
export type {
  BlockDirection,
  Element,
  ElementRef,
  Equipment,
  Link,
  Route,
  Signal,
  Station,
  Switch,
  Territory,
  Track,
} from './model';
export { platformNumbers } from './platforms';
export type { TerritoryProblem } from './problems';
export { compileTerritory, readTerritory, readTerritoryFile, type TerritoryResult } from './read';
export type { ElementEntry, JoinEntry } from './schema/elements';
export type { LayoutEntry } from './schema/layout';
export type { LinkEntry, StationEntry, TerritoryFile } from './schema/territory';
export type { CallEntry, TimetableEntry, TrainEntry } from './schema/timetable';
export { addDays, serviceDayClock } from './service-days';
export type { SimulatedService, SimulationSettings } from './simulation';
export { StoppingPlaces } from './stopping-places';
export { listBriefly, normalizeTerm } from './suggestions';
export {
  type Call,
  DAY_S,
  type DayType,
  formatDayTime,
  incrementTrainNumber,
  matchesDayType,
  parseDayTime,
  type PlannedTrain,
  timesOf,
  type Timetable,
  trainsOn,
  type Weekday,
  WEEKDAYS,
} from './timetable';
export { reverseStep, stepKey, Topology, type NextStep } from './topology';
