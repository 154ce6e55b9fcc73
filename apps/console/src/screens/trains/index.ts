import type { Screen } from '../screen';
import { TrainsScreen } from './TrainsScreen';

export const trainsScreen: Screen = {
  path: '/trains',
  name: { en: 'Trains', ko: '열차' },
  Component: TrainsScreen,
};
