import type { Screen } from '../screen';
import { StationDataScreen } from './StationDataScreen';

export const stationDataScreen: Screen = {
  path: '/station-data',
  name: { en: 'Station data', ko: '역 데이터' },
  Component: StationDataScreen,
  right: 'territory',
};
