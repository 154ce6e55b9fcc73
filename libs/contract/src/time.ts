import { DateTime } from 'luxon';

/** ISO 8601 with milliseconds and the zone's offset, as the API gives every time. */
export function formatTime(at: number, timeZone: string): string {
  return DateTime.fromMillis(at, { zone: timeZone }).toFormat("yyyy-MM-dd'T'HH:mm:ss.SSSZZ", {
    locale: 'en',
  });
}
