import type { Screen } from '../screen';
import { TimetableScreen } from './TimetableScreen';

export const timetableScreen: Screen = {
  path: '/timetable',
  name: { en: 'Timetable', ko: '시각표' },
  Component: TimetableScreen,
};
