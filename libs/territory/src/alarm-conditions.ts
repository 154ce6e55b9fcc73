import { EVENTS, type Indication, INDICATIONS, LDTS_INDICATIONS } from '@gwanje/protocol';

/** Alarm priorities, most urgent first. */
export const PRIORITIES = ['critical', 'major', 'minor'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** `none` raises no alarm, but the change is still recorded in history. */
export type PrioritySetting = Priority | 'none';

/** Alarm conditions that the centre detects itself, as opposed to a bit or event that a station reports. */
const CENTRE_CONDITIONS = {
  'link.lost': 'critical',
  'link.anomaly': 'minor',
  'line.down': 'major',
  'train.doubt': 'major',
  'area.unwatched': 'major',
  'tag.overdue': 'major',
  'tag.breached': 'critical',
  'event.unknown': 'minor',
  'system.worker': 'critical',
  'system.behind': 'critical',
  'system.database': 'major',
  'system.spool': 'critical',
  'system.overflow': 'critical',
  'system.disk': 'major',
  'system.crash': 'major',
  'system.node': 'major',
  'system.unowned': 'critical',
} as const satisfies Record<string, Priority>;

export type CentreAlarmCondition = keyof typeof CENTRE_CONDITIONS;

/** Unless listed here, fault bits and fault events are major, and other events raise no alarm. */
const PRIORITY_OVERRIDES: Record<string, PrioritySetting> = {
  'switch.failed': 'critical',
  'track.failed': 'critical',
  'blockTrack.failed': 'critical',
  'crossing.failed': 'critical',
  'obstacleDetector.failed': 'critical',
  'dragDetector.failed': 'critical',
  'shuntSignal.failed': 'minor',
  'heater.failed': 'minor',
  'misc.doorOpen': 'minor',
  'event.falseOutput': 'critical',
  'event.falseInput': 'critical',
  'event.emergencyRelease': 'minor',
  'event.emergencyRc': 'major',
  'event.emergencyLocal': 'major',
  'event.allStopSet': 'major',
};

const INDICATION_TABLES: [string, readonly Indication[]][] = [
  ...Object.entries(INDICATIONS),
  ['ldts', LDTS_INDICATIONS],
];

/** Every condition that can raise an alarm, with the priority that it has unless the territory says otherwise. */
export const DEFAULT_PRIORITIES: Readonly<Record<string, PrioritySetting>> = {
  ...Object.fromEntries(
    INDICATION_TABLES.flatMap(([kind, table]) =>
      table
        .filter(({ faultWhen }) => faultWhen !== undefined)
        .map(({ flag }) => [`${kind}.${flag}`, 'major']),
    ),
  ),
  ...Object.fromEntries(
    Object.entries(EVENTS).map(([name, { fault }]) => [`event.${name}`, fault ? 'major' : 'none']),
  ),
  ...PRIORITY_OVERRIDES,
  ...CENTRE_CONDITIONS,
};

export interface AlarmSettings {
  /** When several rules match an alarm, the last one wins. */
  priorities: { condition: string; station?: string; element?: string; priority: PrioritySetting }[];
  /** A flood starts with more than this many new alarms in ten minutes, and ends with fewer than half as many. */
  floodAbove: number;
}
