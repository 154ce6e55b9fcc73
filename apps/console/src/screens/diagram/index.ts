import { StackBadge } from '../../auto/Stacks';
import type { Screen } from '../screen';
import { DiagramScreen } from './DiagramScreen';

export const diagramScreen: Screen = {
  path: '/',
  name: { en: 'Diagram', ko: '선로 현황' },
  Component: DiagramScreen,
  Badge: StackBadge,
};
