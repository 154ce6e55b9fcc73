import type { Screen } from '../screen';
import { AreasScreen } from './AreasScreen';

export const areasScreen: Screen = {
  path: '/areas',
  name: { en: 'Areas', ko: '관제 구역' },
  Component: AreasScreen,
};
