import type { Screen } from '../screen';
import { MaintenanceScreen } from './MaintenanceScreen';

export const maintenanceScreen: Screen = {
  path: '/maintenance',
  name: { en: 'Maintenance', ko: '유지보수' },
  Component: MaintenanceScreen,
};
