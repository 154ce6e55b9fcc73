import type { Text } from '@gwanje/texts';
import type { StationHeading } from '@gwanje/contract';
import { decodeState, describeBits, describeLdtsBits, describeState } from '@gwanje/protocol';
import type { Element, Station } from '@gwanje/territory';
import type { Reading } from '../../source/source';
import { stateOf } from './states';

export type Tone = 'off' | 'on' | 'proceed' | 'caution' | 'stop' | 'fault' | 'unknown';

export interface Light {
  tone: Tone;
  flashing?: boolean;
}

export interface Lamp extends Light {
  label: string;
  /** Absent while unknown. */
  state?: Text;
  element?: Element;
}

/** The one lamp of an element that needs no more than one. A block's follows section 3.7 8. */
export function lightOf({ kind }: Element, raw: number | null): Light {
  if (raw === null) return { tone: 'unknown' };
  if (kind === 'blockDirection') {
    const { requested, approved, trainInSection, clearApproved } = decodeState(kind, raw);
    if (trainInSection || clearApproved) return { tone: 'stop', flashing: clearApproved };
    return requested || approved ? { tone: 'caution', flashing: !approved } : { tone: 'off' };
  }
  const lit = describeBits(kind, raw).filter(({ on }) => on);
  if (lit.some(({ fault }) => fault)) return { tone: 'fault' };
  if (lit.length === 0) return { tone: 'off' };
  return {
    tone: kind === 'allStop' ? 'stop' : 'on',
    flashing: lit.every(({ flag }) => flag === 'requested'),
  };
}

/** Section 3.7 9: the mode in force is lit, and the one asked for flashes. */
export function modeLamps({ elements }: Station, reading: Reading): Lamp[] {
  const element = elements.find(({ kind }) => kind === 'mode');
  const raw = element ? reading.raw(element.id) : null;
  const state = element && stateOf(reading, 'mode', element.id);
  return (['local', 'ctc', 'rc'] as const).map((mode) => {
    const label = mode.toUpperCase();
    if (!state || raw === null) return { label, element, tone: 'unknown' };
    const flashing = !state[mode] && state[`${mode}Requested`];
    const flag = flashing ? `${mode}Requested` : mode;
    const tone = !state[mode] && !flashing ? 'off' : mode === 'local' ? 'caution' : 'proceed';
    return {
      label,
      element,
      tone,
      flashing,
      state: describeBits('mode', raw).find((bit) => bit.flag === flag)?.text,
    };
  });
}

/** A lamp's label, and the flags that it stands for. */
type Row = readonly [label: string, ...flags: string[]];

const systems = (name: string): Row[] =>
  [1, 2].map((n) => [`${name}${n}`, `system${n}Failed`, `system${n}LineFailed`, `system${n}Online`]);

const ROWS: Partial<Record<Element['kind'], readonly Row[]>> = {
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

function rowLamp(
  [label, ...flags]: Row,
  all: ReturnType<typeof describeBits> | null,
  element?: Element,
): Lamp {
  if (!all) return { label, element, tone: 'unknown' };
  const bits = all.filter(({ flag }) => flags.includes(flag));
  const tone = bits.some(({ fault }) => fault) ? 'fault' : bits.some(({ on }) => on) ? 'on' : 'off';
  const say = (language: keyof Text): string => bits.map(({ text }) => text[language]).join(', ');
  return { label, element, tone, state: { en: say('en'), ko: say('ko') } };
}

const LINES = {
  down: { tone: 'fault', state: { en: 'line down', ko: '회선 장애' } },
  active: { tone: 'on', state: { en: 'line in use', ko: '회선 사용 중' } },
  standby: { tone: 'off', state: { en: 'line ready', ko: '회선 대기' } },
} as const;

/** Drawn with the tracks, or shown above them. */
const NOT_EQUIPMENT = /^(mode|switch)$|signal$|route$|track$/i;

/** The station's equipment, and its link. A block direction is here only if it has no arrow in the drawing. */
export function equipmentLamps(
  { elements }: Station,
  link: StationHeading['link'],
  reading: Reading,
): Lamp[] {
  const ofElement = (element: Element): Lamp[] => {
    if (NOT_EQUIPMENT.test(element.kind) || (element.kind === 'blockDirection' && element.at)) return [];
    const raw = reading.raw(element.id);
    const rows = ROWS[element.kind];
    if (rows)
      return rows.map((row) => rowLamp(row, raw === null ? null : describeBits(element.kind, raw), element));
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
    ...(link?.profile === 'ctc-ldts' ? systems('LDTS').map((row) => rowLamp(row, ldts)) : []),
    ...(link ? [lineLamp('MAIN', reading.status.lines.main)] : []),
    ...(link?.standby ? [lineLamp('STBY', reading.status.lines.standby)] : []),
    ...elements.filter((element) => !first(element)).flatMap(ofElement),
  ];
}
