import type { Text } from '@gwanje/texts';
import { text } from './label';

/** The four uses of the protocol in section 1.1. */
export const STANDARD_PROFILES = ['ctc-ldts', 'ldts-eis', 'concentrator', 'monitor'] as const;
/** The protocols that are related to the standard, which are known only from papers. */
export const RELATED_PROFILES = ['ldts-eis-draft', 'ktcs-2', 'ktcs-1', 'ifc', 'a-type', 'b-type'] as const;
export const PROFILES = [...STANDARD_PROFILES, ...RELATED_PROFILES] as const;

export type Profile = (typeof PROFILES)[number];
export type RelatedProfile = (typeof RELATED_PROFILES)[number];

export const isRelated = (profile: Profile): profile is RelatedProfile =>
  RELATED_PROFILES.some((each) => each === profile);

interface ProfileTraits {
  name: Text;
  /** The poll period (3.4.2 3). On `monitor` it is the period of the station's pushes (3.3.1 3). */
  pollMs: { min: number; max: number; default: number };
  /** The operating mode in which the station takes field controls from this kind of master. */
  controlMode: 'ctc' | 'rc' | undefined;
  /** Whether every frame carries a Station No. after its type. */
  hasStationNo: boolean;
  maxStations: number;
  /** False where the station sends its states unasked. */
  polled: boolean;
  /** Whether the clock and train numbers are sent without an operator asking. */
  sendsAutomatically: boolean;
}

export const MAX_STATION_NO = 5;

/** Most profiles poll one station, and control it in CTC mode. */
const traits = (
  name: Text,
  pollMs: ProfileTraits['pollMs'],
  more: Partial<ProfileTraits> = {},
): ProfileTraits => ({
  name,
  pollMs,
  controlMode: 'ctc',
  hasStationNo: false,
  maxStations: 1,
  polled: true,
  sendsAutomatically: false,
  ...more,
});

/** A period that defaults to the shortest that the standard allows. */
const period = (min: number, max: number): ProfileTraits['pollMs'] => ({ min, max, default: min });

/** No paper gives a range for the period. */
const related = (name: Text, pollMs: number, more?: Partial<ProfileTraits>): ProfileTraits =>
  traits(name, { min: 0, max: Infinity, default: pollMs }, more);

export const PROFILE_TRAITS: Record<Profile, ProfileTraits> = {
  'ctc-ldts': traits(text('CTC to LDTS', 'CTC–LDTS'), period(1000, 1500), { sendsAutomatically: true }),
  'ldts-eis': traits(text('LDTS to EIS', 'LDTS–EIS'), period(250, 500), { sendsAutomatically: true }),
  concentrator: traits(text('Concentrator to EIS', '집중화장치–EIS'), period(250, 500), {
    controlMode: 'rc',
    hasStationNo: true,
    maxStations: MAX_STATION_NO,
  }),
  monitor: traits(text('EIS to external system', 'EIS–외부시스템'), period(500, 1000), {
    controlMode: undefined,
    polled: false,
  }),
  'ldts-eis-draft': related(text('LDTS to EIS, first draft', 'LDTS–EIS(초안)'), 250, {
    sendsAutomatically: true,
  }),
  'ktcs-2': related(text('kTCS Type II', 'kTCS Type II'), 1000, { polled: false }),
  'ktcs-1': related(text('kTCS Type I, listening', 'kTCS Type I(수신 전용)'), 1000, {
    polled: false,
    controlMode: undefined,
  }),
  ifc: related(text('Seoul Metro IFC', '서울메트로 IFC'), 3000, { polled: false, controlMode: undefined }),
  'a-type': related(text('LDTS to EIS, A type', 'LDTS–EIS(A Type)'), 500),
  'b-type': related(text('LDTS to EIS, B type', 'LDTS–EIS(B Type)'), 500),
};
