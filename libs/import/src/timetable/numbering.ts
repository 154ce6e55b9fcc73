import { wireTrainNumber } from '@gwanje/protocol';
import { type DayType, listBriefly } from '@gwanje/territory';
import { assignTrainNumbers } from '../train-numbers';
import { shareADate } from './days';
import { error, isValid, quoted, type TimetableProblem, type Trip, warning } from './trip';

/**
 * Gives each trip its wire number. In a table, an invalid or duplicate number is an error. A GTFS feed need not have
 * train numbers, so its trips get one that resembles their ID.
 */
export function numberTrips(trips: readonly Trip[], problems: TimetableProblem[]): Map<Trip, string> {
  const numbers = new Map<Trip, string>();
  const holders = new Map<string, Trip[]>();
  const shared = new Map<string, boolean>();
  const clash = (a: DayType | undefined, b: DayType | undefined): boolean => {
    const key = `${a?.name}\n${b?.name}`;
    if (!shared.has(key)) shared.set(key, a?.name === b?.name || shareADate(a, b));
    return shared.get(key) === true;
  };
  const unnumbered: Trip[] = [];
  for (const trip of trips) {
    const { number, days } = trip;
    // An invalid trip's days may be wrong, so it must not take a number from another trip.
    if (!isValid(trip) && (trip.id !== undefined || wireTrainNumber(number))) continue;
    const onWire = wireTrainNumber(number);
    const duplicate = holders.get(onWire ?? '')?.find((other) => clash(days, other.days));
    if (onWire !== undefined && !duplicate) {
      holders.set(onWire, [...(holders.get(onWire) ?? []), trip]);
      numbers.set(trip, number);
    } else if (trip.id !== undefined) unnumbered.push(trip);
    else if (duplicate) {
      const sheet = duplicate.sheet === trip.sheet ? '' : `${duplicate.sheet} `;
      const params = { number, other: duplicate.number, sheet, row: String(duplicate.row) };
      trip.problems.push(error(trip, 'timetable.duplicateNumber', params));
    } else if (number) {
      trip.problems.push(error(trip, 'timetable.badNumber', { number: quoted(number) }));
    }
  }

  const ids = unnumbered.map(({ id = '' }) => id);
  const given = assignTrainNumbers(ids, holders.keys());
  for (const trip of unnumbered) numbers.set(trip, given.get(trip.id ?? '') ?? '');
  if (unnumbered[0]) {
    const examples = listBriefly(unnumbered.slice(0, 3).map((trip) => `${trip.id} → ${numbers.get(trip)}`));
    problems.push(
      warning(unnumbered[0], 'timetable.numbersAssigned', { count: unnumbered.length, examples }),
    );
  }
  return numbers;
}
