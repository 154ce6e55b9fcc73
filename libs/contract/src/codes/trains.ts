import type { Text } from '@gwanje/texts';

/** `101` and `00101` are one train, since the wire pads with zeros. */
export const numberKey = (number: string): string =>
  number.startsWith('0') ? number.replace(/^0+(?=.)/, '') : number;

/** Why the describer cannot vouch for a number. */
export const DOUBTS = {
  flicker: { en: 'its track circuit cleared under it', ko: '열차 아래 궤도회로가 순간 복구됨' },
  skipped: { en: 'it skipped a track', ko: '궤도를 건너뜀' },
  lost: { en: 'its track cleared, and no other took it', ko: '점유가 사라지고 다음 궤도에 나타나지 않음' },
  shared: { en: 'two trains are in one section', ko: '한 구간에 열차 2대' },
  occupiedAhead: { en: 'it entered a track that was occupied already', ko: '이미 점유된 궤도에 진입' },
  passedSignal: { en: 'it passed a signal at stop', ko: '정지 신호를 지남' },
  divided: { en: 'a track behind it stayed occupied', ko: '뒤쪽 궤도의 점유가 남음' },
  ambiguous: { en: 'another train could have made the same move', ko: '다른 열차의 이동일 수 있음' },
  inferred: {
    en: 'it was the only train that could have taken the route',
    ko: '해당 진로를 탈 수 있는 유일한 열차로 추정',
  },
  duplicate: { en: 'another train has the same number', ko: '같은 번호의 열차가 있음' },
  linkDown: { en: 'its station was unknown for a time', ko: '역 통신이 끊겼음' },
  restart: { en: 'the server was restarted', ko: '서버 재기동' },
} as const satisfies Record<string, Text>;

export type Doubt = keyof typeof DOUBTS;

export const TRAIN_EVENTS = {
  entered: { en: 'entered', ko: '진입' },
  stepped: { en: 'stepped', ko: '이동' },
  left: { en: 'left', ko: '진출' },
  doubted: { en: 'in doubt', ko: '확인 필요' },
  confirmed: { en: 'confirmed', ko: '확인' },
  delayed: { en: 'delay changed', ko: '지연 변경' },
  turnedRound: { en: 'took its next number', ko: '연계 열차번호로 변경' },
  identified: { en: 'identified by its TWC telegram', ko: 'TWC 텔레그램으로 확인' },
  inserted: { en: 'inserted', ko: '삽입' },
  modified: { en: 'modified', ko: '수정' },
  exchanged: { en: 'exchanged', ko: '교환' },
  moved: { en: 'moved', ko: '위치 이동' },
  deleted: { en: 'deleted', ko: '삭제' },
} as const satisfies Record<string, Text>;

export type TrainEvent = keyof typeof TRAIN_EVENTS;

export const TDE_TYPE_NAMES = {
  announce: { en: 'announcement', ko: '방송' },
  display: { en: 'display', ko: '디스플레이' },
  approach: { en: 'approaching', ko: '접근' },
  arrive: { en: 'arrived', ko: '도착' },
  depart: { en: 'departed', ko: '출발' },
  predict: { en: 'prediction', ko: '예측 디스플레이' },
} as const satisfies Record<string, Text>;
