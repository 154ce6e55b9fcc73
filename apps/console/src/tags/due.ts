import { DateTime } from 'luxon';
import { parseTypedTime } from '../time/date-time';

/**
 * Returns null for empty text, and undefined unless it is a future time. A time of day that has passed means tomorrow.
 */
export function parseDueTime(text: string, timeZone: string, now: number): number | null | undefined {
  if (text.trim() === '') return null;
  const tomorrow = DateTime.fromMillis(now, { zone: timeZone }).plus({ days: 1 }).toMillis();
  return [now, tomorrow]
    .map((near) => parseTypedTime(text, timeZone, near))
    .find((at) => at !== undefined && at > now);
}
