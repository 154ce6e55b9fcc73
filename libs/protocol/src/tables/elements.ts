import type { Text } from '@gwanje/texts';
import { text } from './label';

/** The kinds of element, in the order in which section 3.8 gives them their IDs. */
export const KIND_NAMES = {
  mode: text('Operating mode', '운용모드'),
  power: text('Power supply', '전원장치'),
  eis: text('Interlocking', '전자연동장치'),
  switch: text('Switch', '선로전환기'),
  mainSignal: text('Main signal', '주신호기'),
  stationBlockSignal: text('Station block signal', '구내폐색신호기'),
  blockSignal: text('Block signal', '폐색신호기'),
  shuntSignal: text('Shunt signal', '입환신호기'),
  route: text('Route', '진로'),
  shuntRoute: text('Shunt route', '입환진로'),
  track: text('Track', '구내궤도'),
  blockTrack: text('Block track', '폐색궤도'),
  crossing: text('Level crossing', '건널목'),
  blockDirection: text('Block direction', '폐색방향'),
  allStop: text('All signals stop', '신호기 일괄정지'),
  obstacleDetector: text('Obstacle detector', '지장물검지장치'),
  dragDetector: text('Drag detector', '끌림검지장치'),
  neutralSection: text('Neutral section warning', '절연구간예고장치'),
  heater: text('Switch heater', '선로전환기 히터'),
  misc: text('Other equipment', '기타설비'),
} satisfies Record<string, Text>;

export type ElementKind = keyof typeof KIND_NAMES;
export const ELEMENT_KINDS = Object.keys(KIND_NAMES) as readonly ElementKind[];

export const SIGNAL_KINDS = ['mainSignal', 'stationBlockSignal', 'blockSignal', 'shuntSignal'] as const;
export type SignalKind = (typeof SIGNAL_KINDS)[number];

export const MAX_ELEMENT_ID = 0xffff;

/** The part of an element that is needed to describe a message. */
export interface NamedElement {
  id: number;
  kind: ElementKind;
  name: string;
}
