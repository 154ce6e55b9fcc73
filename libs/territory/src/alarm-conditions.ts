import { EVENTS, type Indication, INDICATIONS, LDTS_INDICATIONS } from '@gwanje/protocol';

/** The most urgent first. */
export const PRIORITIES = ['critical', 'major', 'minor'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** `none` raises no alarm. What happened is in history all the same. */
export type PrioritySetting = Priority | 'none';

/** Conditions that no single bit or event of a station stands for. */
const OWN_CONDITIONS = {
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

export type OwnCondition = keyof typeof OWN_CONDITIONS;

/** Fault bits and fault events are major, and other events no alarm, unless they are listed here. */
const EXCEPTIONS: Record<string, PrioritySetting> = {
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

const tables: [string, readonly Indication[]][] = [
  ...Object.entries(INDICATIONS),
  ['ldts', LDTS_INDICATIONS],
];

/** Every condition that can raise an alarm, with the priority that it has unless the territory says otherwise. */
export const DEFAULT_PRIORITIES: Readonly<Record<string, PrioritySetting>> = {
  ...Object.fromEntries(
    tables.flatMap(([kind, table]) =>
      table
        .filter(({ faultWhen }) => faultWhen !== undefined)
        .map(({ flag }) => [`${kind}.${flag}`, 'major']),
    ),
  ),
  ...Object.fromEntries(
    Object.entries(EVENTS).map(([name, { fault }]) => [`event.${name}`, fault ? 'major' : 'none']),
  ),
  ...EXCEPTIONS,
  ...OWN_CONDITIONS,
};

export interface AlarmSettings {
  /** The last rule that fits an alarm decides. */
  priorities: { condition: string; station?: string; element?: string; priority: PrioritySetting }[];
  /** A flood starts with more than this many new alarms in ten minutes, and ends with fewer than half as many. */
  floodAbove: number;
}
