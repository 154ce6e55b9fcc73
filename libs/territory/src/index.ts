export * from './drawing';
export * from './elements';
export { boxAround, distance, dot, formatPoint, heading } from './geometry';
export type * from './model';
export type { Problem } from './problems';
export { compileTerritory, readTerritory, type TerritoryResult } from './read';
export type { ElementEntry } from './schema/elements';
export {
  type LinkEntry,
  type StationEntry,
  type TerritoryFile,
  territoryJsonSchema,
} from './schema/territory';
export * from './topology';
