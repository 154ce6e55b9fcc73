import type { ScreenDefinition } from '../screen';
import { TerritoryScreen } from './TerritoryScreen';

export const territoryScreen: ScreenDefinition = {
  path: '/territory',
  name: { en: 'Territory', ko: '구간 데이터' },
  Component: TerritoryScreen,
};
