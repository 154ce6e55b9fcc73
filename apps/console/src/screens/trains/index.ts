import type { ScreenDefinition } from '../screen';
import { TrainsScreen } from './TrainsScreen';

export const trainsScreen: ScreenDefinition = {
  path: '/trains',
  name: { en: 'Trains', ko: '열차' },
  Component: TrainsScreen,
};
