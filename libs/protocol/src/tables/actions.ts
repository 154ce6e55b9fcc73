import type { Text } from '@gwanje/texts';
import type { MasterRequest } from '../messages';
import type { ControlGroup } from './controls';
import type { ElementKind } from './elements';
import { text } from './label';
import { type Profile, PROFILE_TRAITS, PROFILES } from './profiles';

interface ActionTraits {
  name: Text;
  /** The kinds of element it applies to; empty when it applies to the station as a whole. */
  kinds: readonly ElementKind[];
  profiles: readonly Profile[];
  needsReason: boolean;
  /** Its bit in a control message (3.6). Route actions take the shunt route's code on a shunt route. */
  control?: { group: ControlGroup; bit: number; mnemonic: string };
  /** Its message, where that is not a control and never varies. */
  request?: MasterRequest;
}

const POLLED: readonly Profile[] = ['ctc-ldts', 'ldts-eis', 'concentrator', 'ldts-eis-draft'];
/** Where a protocol needs a point map, a control must also be in the link's map. */
const CONTROLLED = PROFILES.filter((profile) => PROFILE_TRAITS[profile].controlMode);
const CONCENTRATOR: readonly Profile[] = ['concentrator'];

function controlsOf(group: ControlGroup, kinds: readonly ElementKind[], profiles: readonly Profile[]) {
  return (bit: number, mnemonic: string, en: string, ko: string): ActionTraits => ({
    name: text(en, ko),
    kinds,
    profiles,
    needsReason: false,
    control: { group, bit, mnemonic },
  });
}

const anyRoute = controlsOf('route', ['route', 'shuntRoute'], CONTROLLED);
const mainRoute = controlsOf('route', ['route'], CONTROLLED);
const points = controlsOf('switch', ['switch'], CONTROLLED);
const block = controlsOf('blockDirection', ['blockDirection'], CONTROLLED);
const track = controlsOf('track', ['track'], CONCENTRATOR);
const heater = controlsOf('heater', ['heater'], CONCENTRATOR);
const mode = controlsOf('mode', [], CONTROLLED);
const rcMode = controlsOf('mode', [], CONCENTRATOR);
const eisRun = controlsOf('eisRun', [], CONCENTRATOR);
const shuntLamps = controlsOf('shuntLamps', [], CONCENTRATOR);
const allStop = controlsOf('allStop', [], CONCENTRATOR);

const withReason = (traits: ActionTraits): ActionTraits => ({ ...traits, needsReason: true });
const link = (en: string, ko: string): ActionTraits => ({
  name: text(en, ko),
  kinds: [],
  profiles: POLLED,
  needsReason: false,
});
const ldts = (request: MasterRequest, en: string, ko: string): ActionTraits => ({
  name: text(en, ko),
  kinds: [],
  profiles: ['ctc-ldts'],
  needsReason: true,
  request,
});

export const ACTIONS = {
  'route.set': anyRoute(0, 'TRS', 'Set route', '진로 설정'),
  'route.cancel': anyRoute(1, 'TRR', 'Cancel route', '진로 취소'),
  'route.reclear': anyRoute(5, 'RRS', 'Clear signal again', '진로 재취급'),
  'route.fleetOn': mainRoute(2, 'TTB', 'TTB on', 'TTB 설정'),
  'route.fleetOff': mainRoute(3, 'TTCB', 'TTB off', 'TTB 해제'),
  'switch.normal': points(0, 'PON', 'Move to normal', '정위 전환'),
  'switch.reverse': points(1, 'POR', 'Move to reverse', '반위 전환'),
  'block.depart': block(3, 'SRD', 'Request departure', '폐색 출발'),
  'block.accept': block(1, 'SRA', 'Accept train', '폐색 장내'),
  'block.clear': block(2, 'SRO', 'Give line clear', '폐색 개통'),
  'block.cancel': block(0, 'SRS', 'Cancel block', '폐색 취소'),
  'track.emergencyRelease': withReason(track(0, 'RRER', 'Emergency release', '구분진로 비상해정')),
  'track.resetFault': withReason(track(2, 'IRRR', 'Reset false restore', '부정복구 해제')),
  'heater.on': heater(5, 'PHO', 'Heater on', '히터 가동'),
  'heater.off': heater(6, 'PHOF', 'Heater off', '히터 중지'),
  'mode.toLocal': mode(0, 'CTL', 'Hand over to LOCAL', 'LOCAL 전환'),
  'mode.approveCtc': mode(7, 'LTCA', 'Approve CTC', 'CTC 전환 승인'),
  'mode.approveRc': rcMode(6, 'RCA', 'Approve RC', 'RC 전환 승인'),
  'mode.rcToCtc': rcMode(3, 'RCT', 'Hand over from RC to CTC', 'RC에서 CTC로 전환'),
  'mode.emergencyCtc': withReason(mode(1, 'ECTC', 'Emergency CTC', '비상 CTC 전환')),
  'mode.emergencyRc': withReason(rcMode(2, 'ERC', 'Emergency RC', '비상 RC 전환')),
  'eis.run1': withReason(eisRun(0, 'E1R', 'RUN EIS system 1', 'EIS 1계 RUN')),
  'eis.run2': withReason(eisRun(1, 'E2R', 'RUN EIS system 2', 'EIS 2계 RUN')),
  'shuntLamps.on': shuntLamps(5, 'SHON', 'Shunt lamps on', '입환 일괄 점등'),
  'shuntLamps.off': shuntLamps(4, 'SHOFF', 'Shunt lamps off', '입환 일괄 소등'),
  'allStop.set': allStop(4, 'ASOF', 'Stop all signals', '신호기 일괄정지 설정'),
  'allStop.release': withReason(allStop(5, 'ASO', 'Release all signals stop', '신호기 일괄정지 해제')),
  'link.baseScan': link('Read base scan', '베이스 스캔 요구'),
  'link.clock': link('Set station clock', '시각 동기화'),
  'ldts.changeover1': ldts(
    { type: 'changeover', system: 1 },
    'Change over to LDTS system 1',
    'LDTS 1계로 절체',
  ),
  'ldts.changeover2': ldts(
    { type: 'changeover', system: 2 },
    'Change over to LDTS system 2',
    'LDTS 2계로 절체',
  ),
  'ldts.reset1': ldts({ type: 'reset', system: 1 }, 'Reset LDTS system 1', 'LDTS 1계 리셋'),
  'ldts.reset2': ldts({ type: 'reset', system: 2 }, 'Reset LDTS system 2', 'LDTS 2계 리셋'),
} satisfies Record<string, ActionTraits>;

export type Action = keyof typeof ACTIONS;
export const ACTION_NAMES = Object.keys(ACTIONS) as readonly Action[];
