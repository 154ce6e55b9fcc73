import type { Screen } from '../screen';
import { ReplayScreen } from './ReplayScreen';

export const replayScreen: Screen = {
  path: '/replay',
  name: { en: 'Replay', ko: '재생' },
  Component: ReplayScreen,
  showsPast: true,
};
