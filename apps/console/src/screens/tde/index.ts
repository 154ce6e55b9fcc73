import type { Screen } from '../screen';
import { TdeScreen } from './TdeScreen';

export const tdeScreen: Screen = {
  path: '/tde',
  name: { en: 'TDE', ko: '행선안내' },
  Component: TdeScreen,
};
