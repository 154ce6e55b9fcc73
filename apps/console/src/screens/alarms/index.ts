import { AlarmBadge } from '../../alarms/AlarmSummary';
import type { ScreenDefinition } from '../screen';
import { AlarmsScreen } from './AlarmsScreen';

export const alarmsScreen: ScreenDefinition = {
  path: '/alarms',
  name: { en: 'Alarms', ko: '경보' },
  Component: AlarmsScreen,
  Badge: AlarmBadge,
};
