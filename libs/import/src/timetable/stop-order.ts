import { DAY_S, formatDayTime } from '@gwanje/territory';
import { groupBy, memoize } from '../collections';
import { stationKey } from './station-matcher';
import { error, nameOf, type TripStop, timeOf, type TimetableProblem, type Trip } from './trip';

/** In a table, a train that starts before this belongs to the previous service day: 00:15 means 24:15. */
const DAY_STARTS_S = 3 * 3600;
/** Two listings of one number are the same train if they are at one station within this time. */
const SAME_TRAIN_WINDOW_S = 30 * 60;

const byTime = (a: TripStop, b: TripStop): number => (timeOf(a) ?? 0) - (timeOf(b) ?? 0);
const timesOf = (stops: readonly TripStop[]): number[] =>
  stops.flatMap(({ arriveS, departS }) => [arriveS, departS]).filter((time) => time !== undefined);

/** Adds a day to times after midnight. The stops need not be sorted, as a gap of over 12 hours marks midnight. */
export function adjustPastMidnight({ stops }: Trip): void {
  const times = timesOf(stops).sort((a, b) => a - b);
  const evening = times.find((time, index) => time - (times[index - 1] ?? time) > DAY_S / 2);
  const before = evening ?? ((times[0] ?? 0) < DAY_STARTS_S ? DAY_S : 0);
  for (const stop of stops) {
    if (stop.arriveS !== undefined && stop.arriveS < before) stop.arriveS += DAY_S;
    if (stop.departS !== undefined && stop.departS < before) stop.departS += DAY_S;
  }
}

/** The first stop that is out of order, whether the stops are listed forward or backward. */
export function findOutOfOrder(stops: readonly TripStop[]): [before: TripStop, stop: TripStop] | undefined {
  const steps = stops.slice(1).map((stop, index): [TripStop, TripStop] => [stops[index] ?? stop, stop]);
  const back = steps.filter(([a, b]) => byTime(a, b) > 0);
  const forth = steps.filter(([a, b]) => byTime(a, b) < 0);
  return (back.length <= forth.length ? back : forth)[0];
}

/** Sorts the stops. Those with equal times keep their listed order, taken in the direction of travel. */
export function sortByTime({ stops }: Trip): void {
  const [first, last] = [stops[0], stops.at(-1)];
  if (first && last && byTime(first, last) > 0) stops.reverse();
  stops.sort(byTime);
}

export function outOfOrderError(
  { number }: Trip,
  before: TripStop,
  stop: TripStop,
  times = [timeOf(before), timeOf(stop)],
): TimetableProblem {
  const [from = '', to = ''] = [before, stop].map(
    (each, index) => `${nameOf(each)} ${formatDayTime(times[index] ?? 0)}`,
  );
  return error(stop, 'timetable.outOfOrder', { number, to, from });
}

export function checkTimes(trip: Trip): void {
  let last: { stop: TripStop; seconds: number } | undefined;
  for (const stop of trip.stops) {
    for (const seconds of timesOf([stop])) {
      if (last && seconds < last.seconds)
        trip.problems.push(outOfOrderError(trip, last.stop, stop, [last.seconds, seconds]));
      if (seconds >= 2 * DAY_S) trip.problems.push(error(stop, 'timetable.tooLate', { number: trip.number }));
      last = { stop, seconds };
    }
  }
}

/** Joins the listings of a train that runs over several lines. The stops must already be sorted. */
export function joinTripParts(trips: readonly Trip[]): Trip[] {
  const keyOf = memoize(stationKey);
  const sameStation = (a: TripStop, b: TripStop): boolean => keyOf(nameOf(a)) === keyOf(nameOf(b));
  const isSameTrain = (a: Trip, b: Trip): boolean =>
    (Boolean(a.origin && a.destination) && a.origin === b.origin && a.destination === b.destination) ||
    a.stops.some((ours) =>
      b.stops.some(
        (theirs) => sameStation(ours, theirs) && Math.abs(byTime(ours, theirs)) <= SAME_TRAIN_WINDOW_S,
      ),
    );

  const namesakes = groupBy(trips, ({ number, days }) => `${number.replace(/^0+/, '')} ${days?.name}`);
  return [...namesakes.values()].flatMap((parts) => {
    const joined: Trip[] = [];
    for (const part of parts.sort(({ stops: [a] }, { stops: [b] }) => (a && b ? byTime(a, b) : 0))) {
      const whole = joined.findLast((each, index) => index >= joined.length - 20 && isSameTrain(each, part));
      if (!whole) joined.push(part);
      else {
        whole.stops = [...whole.stops, ...part.stops].sort(byTime);
        whole.problems = [...whole.problems, ...part.problems];
        whole.destination = part.destination ?? whole.destination;
      }
    }
    for (const trip of joined) trip.stops = mergeRepeatedStops(trip, sameStation);
    return joined;
  });
}

/** Merges a call that is listed twice, or whose arrival and departure are on separate rows. */
function mergeRepeatedStops(
  { number, stops, problems }: Trip,
  sameStation: (a: TripStop, b: TripStop) => boolean,
): TripStop[] {
  const agree = (a?: number, b?: number): boolean => a === undefined || b === undefined || a === b;
  const kept: TripStop[] = [];
  for (const stop of stops) {
    const last = kept.at(-1);
    if (!last || !sameStation(last, stop)) kept.push(stop);
    else if (agree(last.arriveS, stop.arriveS) && agree(last.departS, stop.departS)) {
      last.arriveS ??= stop.arriveS;
      last.departS ??= stop.departS;
      last.platform ||= stop.platform;
    } else {
      const params = { number, station: nameOf(stop), row: String(last.row) };
      problems.push(error(stop, 'timetable.conflictingTimes', params));
    }
  }
  return kept;
}
