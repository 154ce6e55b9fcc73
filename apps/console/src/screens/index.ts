import type { Text } from '@gwanje/texts';
import type { Right } from '@gwanje/contract';
import type { ComponentType } from 'react';
import { AlarmBadge } from '../alarms/AlarmSummary';
import { StackBadge } from '../auto/Stacks';
import { AlarmsScreen } from './alarms/AlarmsScreen';
import { AreasScreen } from './areas/AreasScreen';
import { DiagramScreen } from './diagram/DiagramScreen';
import { ConflictBadge } from './graph/ConflictPanel';
import { GraphScreen } from './graph/GraphScreen';
import { HistoryScreen } from './history/HistoryScreen';
import { LinksScreen } from './links/LinksScreen';
import { MaintenanceScreen } from './maintenance/MaintenanceScreen';
import { ReplayScreen } from './replay/ReplayScreen';
import { StationDataScreen } from './station-data/StationDataScreen';
import { SystemScreen } from './system/SystemScreen';
import { TagsScreen } from './tags/TagsScreen';
import { TdeScreen } from './tde/TdeScreen';
import { TerritoryScreen } from './territory/TerritoryScreen';
import { TimetableScreen } from './timetable/TimetableScreen';
import { TrainsScreen } from './trains/TrainsScreen';
import { UsersScreen } from './users/UsersScreen';

export interface ScreenDefinition {
  path: string;
  name: Text;
  /** Fills the window below the top bar. It should keep its view in the query string. */
  Component: ComponentType;
  /** A user without this right does not see the screen in the top bar, and gets only the reason at its URL. */
  right?: Right;
  /** Shown beside the name in the top bar. */
  Badge?: ComponentType;
  /** Gives the top bar another colour, and removes the command line. */
  showsPast?: true;
}

/** The screens in top bar order. Those at the end go into a menu if there is no room. */
export const SCREENS: readonly ScreenDefinition[] = [
  { path: '/', name: { en: 'Diagram', ko: '선로 현황' }, Component: DiagramScreen, Badge: StackBadge },
  { path: '/alarms', name: { en: 'Alarms', ko: '경보' }, Component: AlarmsScreen, Badge: AlarmBadge },
  { path: '/history', name: { en: 'History', ko: '이력' }, Component: HistoryScreen },
  { path: '/replay', name: { en: 'Replay', ko: '재생' }, Component: ReplayScreen, showsPast: true },
  { path: '/trains', name: { en: 'Trains', ko: '열차' }, Component: TrainsScreen },
  {
    path: '/graph',
    name: { en: 'Train graph', ko: '열차 다이아' },
    Component: GraphScreen,
    Badge: ConflictBadge,
  },
  { path: '/timetable', name: { en: 'Timetable', ko: '시각표' }, Component: TimetableScreen },
  { path: '/areas', name: { en: 'Areas', ko: '관제 구역' }, Component: AreasScreen },
  { path: '/tags', name: { en: 'Tags', ko: '표찰' }, Component: TagsScreen },
  { path: '/tde', name: { en: 'TDE', ko: '행선안내' }, Component: TdeScreen },
  { path: '/links', name: { en: 'Links', ko: '통신' }, Component: LinksScreen },
  { path: '/maintenance', name: { en: 'Maintenance', ko: '유지보수' }, Component: MaintenanceScreen },
  { path: '/system', name: { en: 'System', ko: '시스템' }, Component: SystemScreen },
  {
    path: '/station-data',
    name: { en: 'Station data', ko: '역 데이터' },
    Component: StationDataScreen,
    right: 'territory',
  },
  { path: '/territory', name: { en: 'Territory', ko: '구간 데이터' }, Component: TerritoryScreen },
  { path: '/users', name: { en: 'Users', ko: '사용자' }, Component: UsersScreen, right: 'users' },
];
