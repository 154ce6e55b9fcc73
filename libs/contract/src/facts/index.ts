export { describeAdvice } from './descriptors/traffic';
export type { Entries, EntryType, LedgerSnapshot } from './entries';
export type { Fact, FactBody, FactOf, FactType, StationNotice, Provenance } from './fact';
export {
  audienceOf,
  describeFact,
  ENTRY_TYPES,
  FACT_DESCRIPTORS,
  FACT_TYPE_NAMES,
  FACT_TYPES,
  factTypesWhere,
  subjectOf,
  territoryAfter,
  UNLISTED_TYPES,
} from './registry';
export { FactUpgrader, factUpgrader } from './upgrader';
