import { StackBadge } from '../../auto/Stacks';
import type { ScreenDefinition } from '../screen';
import { DiagramScreen } from './DiagramScreen';

export const diagramScreen: ScreenDefinition = {
  path: '/',
  name: { en: 'Diagram', ko: '선로 현황' },
  Component: DiagramScreen,
  Badge: StackBadge,
};
