import { defineTexts } from '../i18n/language';

export const useCommonTexts = defineTexts('common', {
  station: { en: 'Station', ko: '역' },
  allStations: { en: 'All stations', ko: '모든 역' },
  priority: { en: 'Priority', ko: '등급' },
  any: { en: 'Any', ko: '전체' },
  cancel: { en: 'Cancel', ko: '그만두기' },
  notices: { en: 'Notices', ko: '알림' },
  showMore: { en: 'Show more', ko: '더 보기' },
  close: { en: 'Close', ko: '닫기' },
  reason: { en: 'Reason', ko: '사유' },
  recorded: { en: 'It is recorded with your name', ko: '취급자 이름과 함께 기록됩니다' },
  newPassword: { en: 'New password', ko: '새 비밀번호' },
  passwordLength: { en: 'At least {{min}} characters', ko: '{{min}}자 이상' },
  passwordAgain: { en: 'Type it again', ko: '한 번 더 입력' },
  passwordsDiffer: { en: 'The two differ', ko: '두 비밀번호가 다릅니다' },
  lacksRight: { en: 'Your role lacks this right: {{right}}', ko: '권한이 없습니다: {{right}}' },
  badTime: { en: 'Write it as 2026-03-01 08:05:00', ko: '2026-03-01 08:05:00 형식으로 입력하십시오' },
});
