import type { ScreenDefinition } from '../screen';
import { ReplayScreen } from './ReplayScreen';

export const replayScreen: ScreenDefinition = {
  path: '/replay',
  name: { en: 'Replay', ko: '재생' },
  Component: ReplayScreen,
  showsPast: true,
};
