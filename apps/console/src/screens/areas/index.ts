import type { ScreenDefinition } from '../screen';
import { AreasScreen } from './AreasScreen';

export const areasScreen: ScreenDefinition = {
  path: '/areas',
  name: { en: 'Areas', ko: '관제 구역' },
  Component: AreasScreen,
};
