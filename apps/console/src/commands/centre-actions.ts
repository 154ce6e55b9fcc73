import type { Text } from '@gwanje/texts';

/** Actions that are entered like commands, but that the centre performs itself and never sends to a station. */
export const CENTRE_ACTIONS = {
  'stack.add': { en: 'Stack route', ko: '진로 예약' },
  'stack.resume': { en: 'Resume the stacked routes', ko: '예약 재개' },
  'stack.clear': { en: 'Remove all stacked routes', ko: '예약 모두 삭제' },
  'auto.on': { en: 'Switch AUTO on', ko: '자동 진로 켜기' },
  'auto.off': { en: 'Switch AUTO off', ko: '자동 진로 끄기' },
} as const satisfies Record<string, Text>;

export type CentreAction = keyof typeof CENTRE_ACTIONS;

export const isCentreAction = (action: string): action is CentreAction =>
  Object.hasOwn(CENTRE_ACTIONS, action);
