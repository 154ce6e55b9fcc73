import type { ScreenDefinition } from '../screen';
import { TimetableScreen } from './TimetableScreen';

export const timetableScreen: ScreenDefinition = {
  path: '/timetable',
  name: { en: 'Timetable', ko: '시각표' },
  Component: TimetableScreen,
};
