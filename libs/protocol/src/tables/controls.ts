import type { Text } from '@gwanje/texts';
import { text } from './label';

/** The control codes of section 3.6.1. */
export const CONTROL_CODES = {
  mode: 0x01,
  switch: 0x02,
  route: 0x03,
  shuntRoute: 0x04,
  blockDirection: 0x05,
  track: 0x06,
  eisRun: 0x07,
  shuntLamps: 0x08,
  allStop: 0x09,
  heater: 0x0a,
} as const;

export type ControlGroup = keyof typeof CONTROL_CODES;

export const CONTROL_NAMES: Record<ControlGroup, Text> = {
  mode: text('Operating mode', '운용모드 절체'),
  switch: text('Switch', '선로전환기 제어'),
  route: text('Route', '진로 설정/해정'),
  shuntRoute: text('Shunt route', '입환진로 설정/해정'),
  blockDirection: text('Block direction', '폐색방향 취급'),
  track: text('Track', '궤도 제어'),
  eisRun: text('EIS RUN', 'EIS RUN 요청'),
  shuntLamps: text('Shunt lamps', '입환 소등/점등 취급'),
  allStop: text('All signals stop', '신호기 일괄제어 취급'),
  heater: text('Heater', '히터 가동 취급'),
};

/** The standard leaves the element ID of these blank; we send 0. */
export const CONTROLS_WITHOUT_ELEMENT: readonly ControlGroup[] = ['eisRun', 'shuntLamps', 'allStop'];
