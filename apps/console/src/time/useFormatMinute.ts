import { useTerritory } from '../state/SourceProvider';
import { dateAndTime } from './date-time';

/** Returns a function that formats a time as 2026-03-01 08:14 in the territory's zone. */
export function useFormatMinute(): (at: number | string) => string {
  const { timeZone } = useTerritory();
  return (at) => dateAndTime(at, timeZone).slice(0, 16);
}
