import type { Screen } from '../screen';
import { HistoryScreen } from './HistoryScreen';

export const historyScreen: Screen = {
  path: '/history',
  name: { en: 'History', ko: '이력' },
  Component: HistoryScreen,
};
