import { DateTime } from 'luxon';
import { readInstant } from '../parts/instants';

/** Null for none, and undefined unless it is a time to come. A time of day that has passed is tomorrow's. */
export function readDue(text: string, timeZone: string, now: number): number | null | undefined {
  if (text.trim() === '') return null;
  const tomorrow = DateTime.fromMillis(now, { zone: timeZone }).plus({ days: 1 }).toMillis();
  return [now, tomorrow]
    .map((near) => readInstant(text, timeZone, near))
    .find((at) => at !== undefined && at > now);
}
