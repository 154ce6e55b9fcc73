import { PRIORITIES } from '@gwanje/territory';
import type { Alarm, Flood } from '../api/alarms';

/** True for an alarm that should flash and sound. */
export const needsAttention = ({ acknowledged, shelved }: Alarm): boolean => !acknowledged && !shelved;

export const isInFlood = ({ activatedAt }: Alarm, flood: Flood | null | undefined): boolean =>
  !!flood && Date.parse(activatedAt) >= Date.parse(flood.since);

const rankOf = (alarm: Alarm): number => (alarm.shelved ? 2 : alarm.acknowledged ? 1 : 0);

/** Sorts by `raisedAt` within a priority, so that a flapping alarm does not move under the pointer. */
export const byUrgency = (a: Alarm, b: Alarm): number =>
  rankOf(a) - rankOf(b) ||
  PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) ||
  Date.parse(b.raisedAt) - Date.parse(a.raisedAt);
