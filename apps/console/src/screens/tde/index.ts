import type { ScreenDefinition } from '../screen';
import { TdeScreen } from './TdeScreen';

export const tdeScreen: ScreenDefinition = {
  path: '/tde',
  name: { en: 'TDE', ko: '행선안내' },
  Component: TdeScreen,
};
