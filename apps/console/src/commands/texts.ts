import { defineTexts } from '../i18n/language';

export const useCommandTexts = defineTexts('commands', {
  commands: { en: 'Commands', ko: '취급 내역' },
  noCommands: { en: 'None yet', ko: '아직 없습니다' },
  actions: { en: 'Actions', ko: '취급' },
  more: { en: 'Other actions ({{number}})', ko: '그 밖의 취급 ({{number}})' },
  normal: { en: '{{name}} normal', ko: '{{name}} 정위' },
  reverse: { en: '{{name}} reverse', ko: '{{name}} 반위' },
  confirm: { en: 'Send this command?', ko: '이 취급을 전송하시겠습니까?' },
  emergency: { en: 'Emergency command', ko: '비상 취급' },
  confirmAgain: { en: 'Emergency command: confirm again', ko: '비상 취급: 다시 확인하십시오' },
  reason: { en: 'Reason', ko: '사유' },
  remindersRead: { en: 'I have read every reminder above', ko: '위의 주의 표찰을 모두 확인했습니다' },
  next: { en: 'Continue', ko: '계속' },
  send: { en: 'Send', ko: '전송' },
  dontSend: { en: 'Do not send', ko: '그만두기' },
  commandLine: { en: 'Command or search', ko: '취급 또는 검색' },
  nothingFits: { en: 'No station, element or command fits', ko: '일치하는 역, 설비, 취급이 없습니다' },
  keys: { en: '↑↓ choose · Tab completes · Enter acts', ko: '↑↓ 선택 · Tab 완성 · Enter 실행' },
});
