import type { Screen } from '../screen';
import { SystemScreen } from './SystemScreen';

export const systemScreen: Screen = {
  path: '/system',
  name: { en: 'System', ko: '시스템' },
  Component: SystemScreen,
};
