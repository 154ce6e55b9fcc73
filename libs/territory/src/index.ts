export * from './drawing';
export * from './elements';
export { boxAround, distance, dot, formatPoint, heading } from './geometry';
export type * from './model';
export { compileTimetable } from './compile/imported-timetable';
export type { Problem } from './problems';
export { compileTerritory, readTerritory, readTerritoryFile, type TerritoryResult } from './read';
export { type EndEntry, LAYOUT_KINDS, type LayoutEntry } from './schema/layout';
export type { ElementEntry, JoinEntry } from './schema/elements';
export {
  type LinkEntry,
  type StationEntry,
  type TerritoryFile,
  territoryJsonSchema,
} from './schema/territory';
export type { CallEntry, TimetableEntry, TrainEntry } from './schema/timetable';
export type * from './simulation';
export * from './timetable';
export * from './topology';
export * from './alarm-conditions';
export { platformNumbers } from './platforms';
export * from './service-days';
export { StoppingPlaces } from './stopping-places';
export * from './difference';
