import { alarmsScreen } from './alarms';
import { areasScreen } from './areas';
import { diagramScreen } from './diagram';
import { graphScreen } from './graph';
import { historyScreen } from './history';
import { linksScreen } from './links';
import { maintenanceScreen } from './maintenance';
import { replayScreen } from './replay';
import type { ScreenDefinition } from './screen';
import { stationDataScreen } from './station-data';
import { systemScreen } from './system';
import { tagsScreen } from './tags';
import { tdeScreen } from './tde';
import { territoryScreen } from './territory';
import { timetableScreen } from './timetable';
import { trainsScreen } from './trains';
import { usersScreen } from './users';

/** The screens in top bar order. Those at the end go into a menu if there is no room. */
export const SCREENS: readonly ScreenDefinition[] = [
  diagramScreen,
  alarmsScreen,
  historyScreen,
  replayScreen,
  trainsScreen,
  graphScreen,
  timetableScreen,
  areasScreen,
  tagsScreen,
  tdeScreen,
  linksScreen,
  maintenanceScreen,
  systemScreen,
  stationDataScreen,
  territoryScreen,
  usersScreen,
];
