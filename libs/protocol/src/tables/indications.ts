import type { Text } from '@gwanje/texts';
import { text } from './label';
import type { ElementKind } from './elements';

/**
 * One bit of a state byte (section 3.7). Flags are named so that all false means healthy and at rest,
 * whichever way round the wire has them.
 */
export interface Indication<Flag extends string = string> {
  flag: Flag;
  bit: number;
  /** The standard's name for the bit. */
  mnemonic: string;
  /** `high`: the flag is true when the bit is 1. `low`: when it is 0. */
  polarity: 'high' | 'low';
  /** What it means when the flag is true. */
  on: Text;
  /** What it means when the flag is false. */
  off: Text;
  /** The value of the flag that is a fault, if either is. */
  faultWhen: boolean | undefined;
}

/** The English and Korean for true, then for false. */
type Labels = readonly [onEn: string, onKo: string, offEn: string, offKo: string];

function rowOf(polarity: Indication['polarity'], faultWhen?: boolean) {
  return <Flag extends string>(
    bit: number,
    mnemonic: string,
    flag: Flag,
    labels: Labels,
  ): Indication<Flag> => ({
    flag,
    bit,
    mnemonic,
    polarity,
    on: text(labels[0], labels[1]),
    off: text(labels[2], labels[3]),
    faultWhen,
  });
}

const high = rowOf('high');
const low = rowOf('low');
const faultHigh = rowOf('high', true);
const faultLow = rowOf('low', true);

const failureOf = (en: string, ko: string): Labels => [
  `${en} failed`,
  `${ko} 고장`,
  `${en} healthy`,
  `${ko} 정상`,
];
const onlineOf = (system: number): Labels => [
  `system ${system} on-line`,
  `${system}계 운용`,
  `system ${system} on standby`,
  `${system}계 대기`,
];
const modeOf = (mode: string): Labels => [mode, mode, `not ${mode}`, `${mode} 아님`];
const requestOf = (mode: string): Labels => [
  `${mode} requested`,
  `${mode} 전환 요청 중`,
  `${mode} not requested`,
  `${mode} 전환 요청 없음`,
];

const FAILED: Labels = ['failed', '고장', 'healthy', '정상'];
const PROCEED: Labels = ['proceed', '진행', 'stop', '정지'];
const FLEET: Labels = ['TTB on', 'TTB 설정', 'TTB off', 'TTB 해제'];

const yellow = high(2, 'YGS', 'yellow', ['Y or YG', 'Y 또는 YG 현시', 'neither Y nor YG', 'Y·YG 아님']);
const twoLamps = high(7, 'YYS', 'twoLamps', [
  'YY or YG',
  'YY 또는 YG 현시',
  'neither YY nor YG',
  'YY·YG 아님',
]);
const approachLocked = high(4, 'AL', 'approachLocked', [
  'approach locked',
  '접근쇄정',
  'not approach locked',
  '접근쇄정 해정',
]);
const requested = high(6, 'PK', 'requested', ['requested', '신호 취급', 'not requested', '신호 미취급']);

const route = [
  high(0, 'RTTB', 'fleet', FLEET),
  high(7, 'RLK', 'set', ['set', '진로설정', 'released', '진로해정']),
] as const;

const track = [
  low(0, 'TK', 'occupied', ['occupied', '점유', 'clear', '비점유']),
  low(1, 'TCY', 'routeLocked', ['route locked', '진로쇄정', 'not route locked', '진로쇄정 해제']),
  high(2, 'TCG', 'signalCleared', [
    'signal cleared',
    '신호현시 쇄정',
    'signal not cleared',
    '신호현시 쇄정 해제',
  ]),
  faultHigh(4, 'TCF', 'failed', ['failed', '장애', 'healthy', '정상']),
  high(6, 'ERTC', 'releasable', [
    'emergency release possible',
    '비상해정 가능',
    'no emergency release',
    '비상해정 불가',
  ]),
] as const;

/** Section 3.7, by kind. Bits that the standard leaves unused have no row. */
export const INDICATIONS = {
  mode: [
    high(0, 'LOC', 'local', modeOf('LOCAL')),
    high(1, 'MR', 'ctcRequested', requestOf('CTC')),
    high(2, 'REM', 'ctc', modeOf('CTC')),
    high(3, 'ML', 'localRequested', requestOf('LOCAL')),
    high(4, 'RC', 'rc', modeOf('RC')),
    high(5, 'MRC', 'rcRequested', requestOf('RC')),
  ],
  power: [
    faultLow(0, 'N1', 'n1Lost', ['N1 supply lost', 'N1 정전', 'N1 live', 'N1 가압']),
    faultLow(1, 'N2', 'n2Lost', ['N2 supply lost', 'N2 정전', 'N2 live', 'N2 가압']),
    faultLow(2, 'REC', 'rectifierFailed', failureOf('rectifier', '정류기')),
    faultLow(3, 'UPS', 'upsFailed', failureOf('UPS', 'UPS')),
    low(4, 'C', 'discharging', ['discharging', '방전', 'charging', '충전']),
    high(5, 'N1A', 'n1InUse', ['N1 in use', 'N1 사용', 'N1 on standby', 'N1 대기']),
    high(6, 'N2A', 'n2InUse', ['N2 in use', 'N2 사용', 'N2 on standby', 'N2 대기']),
    high(7, 'SSPO', 'shuntLampsOff', [
      'shunt lamps off',
      '입환 일괄 소등',
      'shunt lamps on',
      '입환 일괄 점등',
    ]),
  ],
  eis: [
    faultLow(0, 'PR', 'system1Failed', failureOf('system 1', '1계')),
    high(1, 'PO', 'system1Online', onlineOf(1)),
    high(2, 'PRU', 'system1Running', ['system 1 RUN on', '1계 RUN', 'system 1 RUN off', '1계 RUN 정지']),
    high(5, 'SRU', 'system2Running', ['system 2 RUN on', '2계 RUN', 'system 2 RUN off', '2계 RUN 정지']),
    faultLow(6, 'SR', 'system2Failed', failureOf('system 2', '2계')),
    high(7, 'SO', 'system2Online', onlineOf(2)),
  ],
  switch: [
    high(0, 'NP', 'normal', ['normal', '정위', 'not normal', '정위 아님']),
    high(1, 'RP', 'reverse', ['reverse', '반위', 'not reverse', '반위 아님']),
    high(2, 'LK', 'locked', ['locked', '쇄정', 'free', '해정']),
    faultHigh(3, 'PF', 'failed', FAILED),
    high(4, 'MN', 'movingNormal', [
      'moving to normal',
      '정위로 동작 중',
      'not moving to normal',
      '정위 동작 없음',
    ]),
    high(5, 'MR', 'movingReverse', [
      'moving to reverse',
      '반위로 동작 중',
      'not moving to reverse',
      '반위 동작 없음',
    ]),
    high(6, 'WRN', 'calledNormal', [
      'called to normal',
      '정위 제어',
      'not called to normal',
      '정위 제어 없음',
    ]),
    high(7, 'WRR', 'calledReverse', [
      'called to reverse',
      '반위 제어',
      'not called to reverse',
      '반위 제어 없음',
    ]),
  ],
  mainSignal: [
    high(0, 'SG', 'proceed', PROCEED),
    faultHigh(1, 'SF', 'failed', FAILED),
    yellow,
    high(3, 'TTB', 'fleet', FLEET),
    approachLocked,
    high(5, 'CG', 'callOn', ['call-on', '유도신호', 'call-on off', '유도신호 소등']),
    requested,
    twoLamps,
  ],
  stationBlockSignal: [
    high(0, 'HBG', 'proceed', PROCEED),
    faultHigh(1, 'HBF', 'failed', FAILED),
    yellow,
    twoLamps,
  ],
  blockSignal: [faultHigh(0, 'BF', 'failed', FAILED), high(1, 'BSG', 'proceed', PROCEED)],
  shuntSignal: [
    high(0, 'SSG', 'proceed', PROCEED),
    faultHigh(1, 'SSF', 'failed', FAILED),
    approachLocked,
    high(5, 'NCS', 'unguided', [
      'unguided shunt lamp on',
      '무유도 표시',
      'unguided shunt lamp off',
      '무유도 소등',
    ]),
    requested,
  ],
  route,
  shuntRoute: route,
  track,
  blockTrack: track,
  crossing: [faultHigh(0, 'RC', 'failed', FAILED)],
  blockDirection: [
    high(0, 'PYF', 'requested', [
      'departure requested',
      '출발요구',
      'departure not requested',
      '출발요구 없음',
    ]),
    high(1, 'PY', 'approved', ['departure approved', '출발승인', 'departure not approved', '출발승인 없음']),
    high(2, 'PR', 'trainInSection', [
      'train in section',
      '역간진행',
      'no train in section',
      '역간 열차 없음',
    ]),
    high(3, 'PRF', 'clearApproved', [
      'line clear approved',
      '개통승인',
      'line clear not approved',
      '개통승인 없음',
    ]),
  ],
  allStop: [high(0, 'SES', 'on', ['all signals held at stop', '일괄정지 취급', 'released', '정상'])],
  obstacleDetector: [
    faultHigh(0, 'OBF', 'failed', FAILED),
    high(1, 'OBA', 'protectionReleased', ['protection released', '보호해제 취급', 'protecting', '보호 중']),
  ],
  dragDetector: [
    faultHigh(0, 'DRF', 'failed', FAILED),
    high(1, 'DRA', 'confirmed', ['confirmation given', '확인취급', 'no confirmation', '확인취급 해제']),
  ],
  neutralSection: [
    faultHigh(0, 'ISF', 'failed', FAILED),
    high(1, 'ISA', 'operating', ['operating', '운용', 'on standby', '대기']),
  ],
  heater: [
    high(0, 'PHC', 'requested', ['requested', '취급 중', 'not requested', '미취급']),
    high(1, 'PHO', 'running', ['running', '가동 중', 'off', '정지']),
    faultHigh(7, 'PHF', 'failed', FAILED),
  ],
  misc: [
    faultHigh(0, 'SF', 'signalFault', [
      'common signal fault',
      '신호기 공통고장',
      'signals healthy',
      '신호기 정상',
    ]),
    faultHigh(1, 'PF', 'switchFault', [
      'common switch fault',
      '선로전환기 공통고장',
      'switches healthy',
      '선로전환기 정상',
    ]),
    faultHigh(2, 'TF', 'trackFault', ['common track fault', '궤도 공통고장', 'tracks healthy', '궤도 정상']),
    faultLow(3, 'DOOR', 'doorOpen', ['door open', '출입문 열림', 'door closed', '출입문 닫힘']),
    faultLow(4, 'SPP', 'southPowerFailed', failureOf('south switch power', '선로전환기 남 전원')),
    faultLow(5, 'NPP', 'northPowerFailed', failureOf('north switch power', '선로전환기 북 전원')),
    faultHigh(6, 'FUSE', 'fuseFailed', failureOf('fuse', '퓨즈')),
  ],
} as const satisfies Record<ElementKind, readonly Indication[]>;

/** The LDTS's own status byte (3.7 12), carried by messages 0x11 and 0x71. It is not an element. */
export const LDTS_INDICATIONS = [
  faultLow(0, 'SR', 'system2Failed', failureOf('system 2', '2계')),
  high(1, 'SO', 'system2Online', onlineOf(2)),
  faultHigh(2, 'SL', 'system2LineFailed', failureOf('system 2 line to the EIS', '2계 EIS 회선')),
  faultLow(4, 'PR', 'system1Failed', failureOf('system 1', '1계')),
  high(5, 'PO', 'system1Online', onlineOf(1)),
  faultHigh(6, 'PL', 'system1LineFailed', failureOf('system 1 line to the EIS', '1계 EIS 회선')),
] as const;
