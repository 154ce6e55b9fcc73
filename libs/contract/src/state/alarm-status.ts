import type { Text } from '@gwanje/texts';
import { PRIORITIES, type Priority } from '@gwanje/territory';
import type { Alarm, Flood } from '../api/alarms';

export const PRIORITY_NAMES: Record<Priority, Text> = {
  critical: { en: 'Critical', ko: '긴급' },
  major: { en: 'Major', ko: '중요' },
  minor: { en: 'Minor', ko: '경미' },
};

export const ALARM_EVENTS = {
  raised: { en: 'Alarm', ko: '경보 발생' },
  changed: { en: 'Alarm changed', ko: '경보 변경' },
  cleared: { en: 'Alarm cleared', ko: '경보 복구' },
  acknowledged: { en: 'Alarm acknowledged', ko: '경보 확인' },
  shelved: { en: 'Alarm shelved', ko: '경보 보류' },
  unshelved: { en: 'Alarm no longer shelved', ko: '경보 보류 해제' },
} as const satisfies Record<string, Text>;

export type AlarmEvent = keyof typeof ALARM_EVENTS;

/** Only such an alarm flashes and sounds. */
export const wantsAttention = ({ acknowledged, shelved }: Alarm): boolean => !acknowledged && !shelved;

export const isInFlood = ({ activatedAt }: Alarm, flood: Flood | null | undefined): boolean =>
  !!flood && Date.parse(activatedAt) >= Date.parse(flood.since);

const rankOf = (alarm: Alarm): number => (alarm.shelved ? 2 : alarm.acknowledged ? 1 : 0);

/** By `raisedAt` within a priority, so that an alarm that flaps does not move under the pointer. */
export const byUrgency = (a: Alarm, b: Alarm): number =>
  rankOf(a) - rankOf(b) ||
  PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) ||
  Date.parse(b.raisedAt) - Date.parse(a.raisedAt);
