import { useTerritory } from '../source/context';
import { dateAndTime } from './instants';

/** Returns what writes a time as 2026-03-01 08:14, in the territory's zone. */
export function useMinute(): (at: number | string) => string {
  const { timeZone } = useTerritory();
  return (at) => dateAndTime(at, timeZone).slice(0, 16);
}
