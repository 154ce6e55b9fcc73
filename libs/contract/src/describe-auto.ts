import { inBothLanguages, type Text } from '@gwanje/texts';
import type { Stack } from './api/auto';
import type { FactOf } from './facts/fact';
import { aside } from './words';

export const STACK_STATE_NAMES: Record<Stack['state'], Text> = {
  running: { en: 'running', ko: '진행' },
  stopped: { en: 'stopped', ko: '중단' },
  suspended: { en: 'suspended', ko: '보류' },
};

export function describeAutoStation({ ended, reason, cause }: FactOf<'autoStation'>): Text {
  const what = ended ? { en: 'AUTO off', ko: '자동 진로 해제' } : { en: 'AUTO on', ko: '자동 진로 설정' };
  return inBothLanguages((language) => what[language] + aside(cause?.[language] ?? reason));
}

export function describeAutoTrain({
  autoTrain: { number, offBy, waiting },
  user,
  reason,
}: FactOf<'autoTrain'>): Text {
  if (user !== undefined) {
    return {
      en: `Train ${number} ${offBy ? 'taken out of' : 'given back to'} AUTO${aside(reason)}`,
      ko: `열차 ${number} 자동 진로 ${offBy ? '제외' : '복귀'}${aside(reason)}`,
    };
  }
  return waiting
    ? {
        en: `Train ${number} waits for its route: ${waiting.text.en}`,
        ko: `열차 ${number} 진로 대기: ${waiting.text.ko}`,
      }
    : { en: `Train ${number} no longer waits`, ko: `열차 ${number} 진로 대기 종료` };
}

export function describeStack({ stack: { items, state, explanation } }: FactOf<'stack'>): Text {
  if (items.length === 0) return { en: 'No routes are stacked', ko: '예약 진로 없음' };
  const routes = items.map(({ route }) => route).join(', ');
  const title = { en: 'Stacked routes', ko: '예약 진로' };
  return inBothLanguages(
    (language) =>
      `${title[language]} ${routes}: ${STACK_STATE_NAMES[state][language]}${aside(explanation?.text[language])}`,
  );
}
