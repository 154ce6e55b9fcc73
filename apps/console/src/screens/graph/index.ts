import type { ScreenDefinition } from '../screen';
import { ConflictBadge } from './ConflictPanel';
import { GraphScreen } from './GraphScreen';

export const graphScreen: ScreenDefinition = {
  path: '/graph',
  name: { en: 'Train graph', ko: '열차 다이아' },
  Component: GraphScreen,
  Badge: ConflictBadge,
};
