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

export interface ProfileTraits {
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
  sendsUnasked: boolean;
}

export const MAX_STATION_NO = 5;

const related = (name: Text, pollMs: number, more: Partial<ProfileTraits> = {}): ProfileTraits => ({
  name,
  // No paper gives a range.
  pollMs: { min: 0, max: Infinity, default: pollMs },
  controlMode: 'ctc',
  hasStationNo: false,
  maxStations: 1,
  polled: true,
  sendsUnasked: false,
  ...more,
});

export const PROFILE_TRAITS: Record<Profile, ProfileTraits> = {
  'ctc-ldts': {
    name: text('CTC to LDTS', 'CTC–LDTS'),
    pollMs: { min: 1000, max: 1500, default: 1000 },
    controlMode: 'ctc',
    hasStationNo: false,
    maxStations: 1,
    polled: true,
    sendsUnasked: true,
  },
  'ldts-eis': {
    name: text('LDTS to EIS', 'LDTS–EIS'),
    pollMs: { min: 250, max: 500, default: 250 },
    controlMode: 'ctc',
    hasStationNo: false,
    maxStations: 1,
    polled: true,
    sendsUnasked: true,
  },
  concentrator: {
    name: text('Concentrator to EIS', '집중화장치–EIS'),
    pollMs: { min: 250, max: 500, default: 250 },
    controlMode: 'rc',
    hasStationNo: true,
    maxStations: MAX_STATION_NO,
    polled: true,
    sendsUnasked: false,
  },
  monitor: {
    name: text('EIS to external system', 'EIS–외부시스템'),
    pollMs: { min: 500, max: 1000, default: 500 },
    controlMode: undefined,
    hasStationNo: false,
    maxStations: 1,
    polled: false,
    sendsUnasked: false,
  },
  'ldts-eis-draft': related(text('LDTS to EIS, first draft', 'LDTS–EIS(초안)'), 250, { sendsUnasked: true }),
  'ktcs-2': related(text('kTCS Type II', 'kTCS Type II'), 1000, { polled: false }),
  'ktcs-1': related(text('kTCS Type I, listening', 'kTCS Type I(수신 전용)'), 1000, {
    polled: false,
    controlMode: undefined,
  }),
  ifc: related(text('Seoul Metro IFC', '서울메트로 IFC'), 3000, { polled: false, controlMode: undefined }),
  'a-type': related(text('LDTS to EIS, A type', 'LDTS–EIS(A Type)'), 500),
  'b-type': related(text('LDTS to EIS, B type', 'LDTS–EIS(B Type)'), 500),
};
