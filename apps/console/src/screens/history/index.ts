import type { ScreenDefinition } from '../screen';
import { HistoryScreen } from './HistoryScreen';

export const historyScreen: ScreenDefinition = {
  path: '/history',
  name: { en: 'History', ko: '이력' },
  Component: HistoryScreen,
};
