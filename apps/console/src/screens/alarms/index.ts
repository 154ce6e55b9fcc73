import { AlarmBadge } from '../../alarms/AlarmSummary';
import type { Screen } from '../screen';
import { AlarmsScreen } from './AlarmsScreen';

export const alarmsScreen: Screen = {
  path: '/alarms',
  name: { en: 'Alarms', ko: '경보' },
  Component: AlarmsScreen,
  Badge: AlarmBadge,
};
