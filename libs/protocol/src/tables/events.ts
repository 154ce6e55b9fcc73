import type { Text } from '@gwanje/texts';
import { text } from './label';
import type { ElementKind } from './elements';

export interface EventDefinition {
  /** Decimal, as the standard prints it. */
  number: number;
  /** `{1}` and `{2}` stand for the arguments. */
  text: Text;
  /** The kinds of element whose ID's low byte is in argument 1; empty when that is a plain number. */
  kinds: readonly ElementKind[];
  /** An equipment fault, as opposed to a record of what someone did. */
  fault: boolean;
}

const fault = (number: number, en: string, ko: string): EventDefinition => ({
  number,
  text: text(en, ko),
  kinds: [],
  fault: true,
});
const recordOf =
  (...kinds: ElementKind[]) =>
  (number: number, en: string, ko: string): EventDefinition => ({
    number,
    text: text(en, ko),
    kinds,
    fault: false,
  });

const station = recordOf();
const route = recordOf('route', 'shuntRoute');
const track = recordOf('track', 'blockTrack');
const points = recordOf('switch');
const block = recordOf('blockDirection');
const heater = recordOf('heater');

/** The events and alarms of message 0x51 (3.5.2 5), by name. */
export const EVENTS = {
  interfaceCardFailed: fault(10, 'System {1}: interface card failed', '{1}계 IF 카드 장애'),
  outputCardFailed: fault(11, 'System {1}: output card {2} failed', '{1}계 {2}번 출력 Card 장애'),
  switchCardFailed: fault(12, 'System {1}: switch card {2} failed', '{1}계 {2}번 선로전환기 Card 장애'),
  falseOutput: fault(14, 'System {1}: false output on output card {2}', '{1}계 {2}번 출력 Card 부정 출력'),
  inputMismatch: fault(
    16,
    'Input card {1}, port {2}: the two systems disagree',
    '{1}번 입력 Card {2}번 Port 주·부계 불일치',
  ),
  inputCardFailed: fault(17, 'System {1}: input card {2} failed', '{1}계 {2}번 입력 Card 장애'),
  systemRun: station(21, 'System RUN operated', 'System Run 취급'),
  routeSet: route(22, '{1}: signal requested', '{1} 신호 취급'),
  routeCancelled: route(23, '{1}: signal cancelled', '{1} 신호 취소 취급'),
  routeRecleared: route(24, '{1}: signal requested again', '{1} 신호 재취급'),
  fleetOn: route(25, '{1}: TTB set', '{1} 신호 TTB 취급'),
  fleetOff: route(26, '{1}: TTB cancelled', '{1} 신호 TTB 취소 취급'),
  emergencyRelease: track(27, '{1}: emergency release of the route section', '{1} 구분진로 비상해정 취급'),
  switchNormal: points(28, '{1}: switch called to normal', '{1} 선로전환기 정위 전환취급'),
  switchReverse: points(29, '{1}: switch called to reverse', '{1} 선로전환기 반위 전환취급'),
  blockDepart: block(30, '{1}: block departure requested', '{1} 폐색 출발 취급'),
  blockAccept: block(31, '{1}: block train accepted', '{1} 폐색 장내 취급'),
  blockClear: block(32, '{1}: block line clear given', '{1} 폐색 개통 취급'),
  blockCancel: block(33, '{1}: block cancelled', '{1} 폐색 취소 취급'),
  ctcRequested: station(34, 'CTC control requested', 'CTC 제어 취급 요구'),
  rcRequested: station(35, 'RC control requested', 'RC 제어 취급 요구'),
  localRequested: station(36, 'LOCAL control requested', 'LOCAL 제어 취급 요구'),
  ctcRequestCancelled: station(37, 'Request for CTC control cancelled', 'CTC 제어 취소 요구'),
  rcRequestCancelled: station(38, 'Request for RC control cancelled', 'RC 제어 취소 요구'),
  localRequestCancelled: station(39, 'Request for LOCAL control cancelled', 'LOCAL 제어 취소 요구'),
  emergencyRc: station(40, 'Emergency RC control taken', '비상 RC 제어 취급'),
  emergencyLocal: station(41, 'Emergency LOCAL control taken', '비상 LOCAL 제어 취급'),
  heaterOn: heater(42, '{1}: heater switched on', '{1} 히터 가동 취급'),
  heaterOff: heater(43, '{1}: heater switched off', '{1} 히터 중지 취급'),
  shuntLampsOff: station(44, 'Shunt lamps switched off', '입환 소등 취급'),
  shuntLampsOn: station(45, 'Shunt lamps switched on', '입환 점등 취급'),
  allStopSet: station(46, 'All signals stop set', '신호기 일괄 정지 설정 취급'),
  allStopReleased: station(47, 'All signals stop released', '신호기 일괄 정지 해제 취급'),
  vrdDropped: fault(51, 'System {1}: VRD dropped', '{1}계 VRD 낙하'),
  vrdEnergised: station(52, 'System {1}: VRD energised', '{1}계 VRD 여자'),
  falseInput: fault(61, 'System {1}: false input (VRD dropped)', '{1}계 부정입력 (VRD 낙하)'),
} as const satisfies Record<string, EventDefinition>;

export type EventName = keyof typeof EVENTS;
