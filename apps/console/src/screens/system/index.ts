import type { ScreenDefinition } from '../screen';
import { SystemScreen } from './SystemScreen';

export const systemScreen: ScreenDefinition = {
  path: '/system',
  name: { en: 'System', ko: '시스템' },
  Component: SystemScreen,
};
