import { defineTexts } from '../../i18n/language';

export const useDiagramScreenTexts = defineTexts('diagramScreen', {
  panel: { en: 'Selection and commands', ko: '선택한 설비와 취급' },
  control: { en: 'Control', ko: '취급' },
  trainer: { en: 'Trainer', ko: '훈련' },
  close: { en: 'Back to the station', ko: '역 취급으로 돌아가기' },
  exit: { en: 'Exit of {{route}}', ko: '{{route}} 도착점' },
  chooseExit: {
    en: 'Choose an exit for {{signal}}. Esc abandons it',
    ko: '{{signal}}의 도착점을 선택하십시오. Esc: 그만두기',
  },
  shiftStacks: { en: 'Shift+click stacks it', ko: 'Shift+클릭: 예약' },
  noLink: { en: 'no link', ko: '회선 없음' },
  start: {
    en: 'Click a signal to set a route, or any element to see it.',
    ko: '신호기를 누르면 진로를 설정하고, 설비를 누르면 상태를 볼 수 있습니다.',
  },
  trainerIntro: {
    en: 'These act on the simulated field, not through the protocol. Select an element for its own faults.',
    ko: '프로토콜을 거치지 않고 모의 현장을 직접 조작합니다. 설비를 선택하면 그 설비의 장애가 나옵니다.',
  },
  received: { en: 'What the station last received', ko: '역이 최근 수신한 내용' },
  ago: { en: '{{time}} ago', ko: '{{time}} 전' },
  operator: { en: "Station's operator", ko: '역 운전취급자' },
  trains: { en: 'Trains', ko: '열차' },
  faults: { en: 'Faults', ko: '장애' },
  link: { en: 'Link', ko: '회선' },
  elsewhere: { en: 'In force elsewhere in the station', ko: '역의 다른 설비에 적용 중' },
});
