import type { Screen } from '../screen';
import { TerritoryScreen } from './TerritoryScreen';

export const territoryScreen: Screen = {
  path: '/territory',
  name: { en: 'Territory', ko: '관제 구간' },
  Component: TerritoryScreen,
};
