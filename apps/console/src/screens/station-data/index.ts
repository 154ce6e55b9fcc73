import type { ScreenDefinition } from '../screen';
import { StationDataScreen } from './StationDataScreen';

export const stationDataScreen: ScreenDefinition = {
  path: '/station-data',
  name: { en: 'Station data', ko: '역 데이터' },
  Component: StationDataScreen,
  right: 'territory',
};
