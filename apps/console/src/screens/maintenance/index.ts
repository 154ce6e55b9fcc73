import type { ScreenDefinition } from '../screen';
import { MaintenanceScreen } from './MaintenanceScreen';

export const maintenanceScreen: ScreenDefinition = {
  path: '/maintenance',
  name: { en: 'Maintenance', ko: '유지보수' },
  Component: MaintenanceScreen,
};
