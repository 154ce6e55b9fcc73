import { defineTexts } from '../language/language';

export const usePartTexts = defineTexts('parts', {
  station: { en: 'Station', ko: '역' },
  allStations: { en: 'All stations', ko: '모든 역' },
  priority: { en: 'Priority', ko: '등급' },
  any: { en: 'Any', ko: '전체' },
  lacksRight: { en: 'Your role lacks this right: {{right}}', ko: '권한이 없습니다: {{right}}' },
  badTime: { en: 'Write it as 2026-03-01 08:05:00', ko: '2026-03-01 08:05:00 형식으로 입력하십시오' },
});
