import { DateTime } from 'luxon';

const DAY_MS = 86_400_000;

export const addDays = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** Converts a service day's seconds to epoch ms. Each hour is looked up, as daylight saving may skip or repeat one. */
export function serviceDayClock(date: string, timeZone: string): (seconds: number) => number {
  const hours: number[] = [];
  return (seconds) => {
    const hour = Math.floor(seconds / 3600);
    hours[hour] ??= DateTime.fromISO(addDays(date, Math.floor(hour / 24)), { zone: timeZone })
      .set({ hour: hour % 24 })
      .toMillis();
    return hours[hour] + (seconds % 3600) * 1000;
  };
}
