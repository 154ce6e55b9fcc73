import type { Screen } from '../screen';
import { TerritoryScreen } from './TerritoryScreen';

export const territoryScreen: Screen = {
  path: '/territory',
  name: { en: 'Territory', ko: '구간 데이터' },
  Component: TerritoryScreen,
};
