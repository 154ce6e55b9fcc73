import type { Text } from '@gwanje/texts';
import type { StationHeading } from '@gwanje/contract';
import { decodeState, describeBits, describeLdtsBits, describeState } from '@gwanje/protocol';
import type { Element, Station } from '@gwanje/territory';
import type { StationReading } from '../../state/railway-source';
import { stateOf } from './states';

export type LampTone = 'off' | 'on' | 'proceed' | 'caution' | 'stop' | 'fault' | 'unknown';

export interface LampLight {
  tone: LampTone;
  flashing?: boolean;
}

export interface Lamp extends LampLight {
  label: string;
  /** Undefined while the state is unknown. */
  state?: Text;
  element?: Element;
}

/** The light of an element that has a single lamp. A block direction follows section 3.7 8 of the standard. */
export function lightOf({ kind }: Element, raw: number | null): LampLight {
  if (raw === null) return { tone: 'unknown' };
  if (kind === 'blockDirection') {
    const { requested, approved, trainInSection, clearApproved } = decodeState(kind, raw);
    if (trainInSection || clearApproved) return { tone: 'stop', flashing: clearApproved };
    return requested || approved ? { tone: 'caution', flashing: !approved } : { tone: 'off' };
  }
  const lit = describeBits(kind, raw).filter(({ on }) => on);
  if (lit.some(({ fault }) => fault)) return { tone: 'fault' };
  if (lit.length === 0) return { tone: 'off' };
  const flashing = lit.every(({ flag }) => flag === 'requested');
  return { tone: kind === 'allStop' ? 'stop' : 'on', flashing };
}

/** Section 3.7 9 of the standard: the current mode is lit, and a requested mode flashes. */
export function modeLamps({ elements }: Station, reading: StationReading): Lamp[] {
  const element = elements.find(({ kind }) => kind === 'mode');
  const raw = element ? reading.raw(element.id) : null;
  const state = element && stateOf(reading, 'mode', element.id);
  return (['local', 'ctc', 'rc'] as const).map((mode) => {
    const label = mode.toUpperCase();
    if (!state || raw === null) return { label, element, tone: 'unknown' };
    const flashing = !state[mode] && state[`${mode}Requested`];
    const flag = flashing ? `${mode}Requested` : mode;
    const tone = !state[mode] && !flashing ? 'off' : mode === 'local' ? 'caution' : 'proceed';
    const text = describeBits('mode', raw).find((bit) => bit.flag === flag)?.text;
    return { label, element, tone, flashing, state: text };
  });
}

/** A lamp's label, and the flags that it stands for. */
type LampFlags = readonly [label: string, ...flags: string[]];

const systems = (name: string): LampFlags[] =>
  [1, 2].map((n) => [`${name}${n}`, `system${n}Failed`, `system${n}LineFailed`, `system${n}Online`]);

const LAMP_FLAGS: Partial<Record<Element['kind'], readonly LampFlags[]>> = {
  power: [
    ['N1', 'n1Lost', 'n1InUse'],
    ['N2', 'n2Lost', 'n2InUse'],
    ['REC', 'rectifierFailed'],
    ['UPS', 'upsFailed'],
    ['BATT', 'discharging'],
    ['SHUNT OFF', 'shuntLampsOff'],
  ],
  eis: systems('EIS'),
  misc: [
    ['SIG', 'signalFault'],
    ['SW', 'switchFault', 'southPowerFailed', 'northPowerFailed'],
    ['TRK', 'trackFault'],
    ['DOOR', 'doorOpen'],
    ['FUSE', 'fuseFailed'],
  ],
};

type Bits = ReturnType<typeof describeBits>;

function flagLamp([label, ...flags]: LampFlags, all: Bits | null, element?: Element): Lamp {
  if (!all) return { label, element, tone: 'unknown' };
  const bits = all.filter(({ flag }) => flags.includes(flag));
  const tone = bits.some(({ fault }) => fault) ? 'fault' : bits.some(({ on }) => on) ? 'on' : 'off';
  const describe = (language: keyof Text): string => bits.map(({ text }) => text[language]).join(', ');
  return { label, element, tone, state: { en: describe('en'), ko: describe('ko') } };
}

const LINES = {
  down: { tone: 'fault', state: { en: 'line down', ko: '회선 장애' } },
  active: { tone: 'on', state: { en: 'line in use', ko: '회선 사용 중' } },
  standby: { tone: 'off', state: { en: 'line ready', ko: '회선 대기' } },
} as const;

/** Kinds that are drawn on the track plan or in the title, and so have no equipment lamp. */
const NOT_EQUIPMENT = /^(mode|switch)$|signal$|route$|track$/i;

/** Lamps for a station's equipment and link. A block direction gets one only if the drawing has no arrow for it. */
export function equipmentLamps(
  { elements }: Station,
  link: StationHeading['link'],
  reading: StationReading,
): Lamp[] {
  const ofElement = (element: Element): Lamp[] => {
    if (NOT_EQUIPMENT.test(element.kind) || (element.kind === 'blockDirection' && element.at)) return [];
    const raw = reading.raw(element.id);
    const rows = LAMP_FLAGS[element.kind];
    if (rows)
      return rows.map((row) => flagLamp(row, raw === null ? null : describeBits(element.kind, raw), element));
    const state = raw === null ? undefined : describeState(element.kind, raw);
    return [{ label: element.name, element, state, ...lightOf(element, raw) }];
  };
  const ldts = reading.ldts === null ? null : describeLdtsBits(reading.ldts);
  const lineLamp = (label: string, state?: keyof typeof LINES): Lamp => ({
    label,
    ...(state ? LINES[state] : { tone: 'unknown' }),
  });
  const first = ({ kind }: Element): boolean => kind === 'power' || kind === 'eis';
  return [
    ...elements.filter(first).flatMap(ofElement),
    ...(link?.profile === 'ctc-ldts' ? systems('LDTS').map((row) => flagLamp(row, ldts)) : []),
    ...(link ? [lineLamp('MAIN', reading.status.lines.main)] : []),
    ...(link?.standby ? [lineLamp('STBY', reading.status.lines.standby)] : []),
    ...elements.filter((element) => !first(element)).flatMap(ofElement),
  ];
}
