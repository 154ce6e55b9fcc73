import type { Text } from '@gwanje/texts';
import { labelsOf } from '../codes/labels';
import { type AnyFactDescriptor, type FactDescriptors, type FactSubject, ownFields } from './descriptor';
import { CENTRE_FACTS } from './descriptors/centre';
import { COMMAND_AND_ALARM_FACTS } from './descriptors/commands-and-alarms';
import { STATION_FACTS } from './descriptors/station';
import { TRAFFIC_FACTS } from './descriptors/traffic';
import type { EntryType } from './entries';
import type { Fact, FactType } from './fact';

/** The API and the console list the types in this order. */
export const FACT_DESCRIPTORS: FactDescriptors = {
  ...STATION_FACTS,
  ...COMMAND_AND_ALARM_FACTS,
  ...TRAFFIC_FACTS,
  ...CENTRE_FACTS,
};

const BY_TYPE = new Map<string, AnyFactDescriptor>(Object.entries(FACT_DESCRIPTORS));

/** Undefined for a type that only a later release knows, which an open console or a cluster's node may be sent. */
export const descriptorOf = (type: FactType): AnyFactDescriptor | undefined => BY_TYPE.get(type);

export const FACT_TYPES = Object.keys(FACT_DESCRIPTORS) as readonly FactType[];

export const factTypesWhere = (test: (descriptor: AnyFactDescriptor) => boolean): readonly FactType[] =>
  FACT_TYPES.filter((type) => test(FACT_DESCRIPTORS[type]));

export const ENTRY_TYPES = factTypesWhere(({ fold }) => fold.into === 'ledger') as readonly EntryType[];

/** Types that are stored only for seeking and statistics, and add nothing to history. */
export const UNLISTED_TYPES: readonly FactType[] = factTypesWhere(({ shown }) => !shown.history);

export const FACT_TYPE_NAMES = labelsOf('factType', FACT_TYPES);

export const describeFact = (fact: Fact): Text =>
  descriptorOf(fact.type)?.describe(fact) ?? { en: fact.type, ko: fact.type };

export const subjectOf = (fact: Fact): FactSubject =>
  descriptorOf(fact.type)?.subject(fact) ?? ownFields(fact);

/** Which clients the feed sends a fact to. */
export const audienceOf = ({ type }: Fact): AnyFactDescriptor['shown']['feed'] =>
  descriptorOf(type)?.shown.feed ?? 'nobody';

/** The version of the territory that is in force from this fact on, if the fact names it. */
export const territoryAfter = (fact: Fact): number | undefined => descriptorOf(fact.type)?.territory?.(fact);
