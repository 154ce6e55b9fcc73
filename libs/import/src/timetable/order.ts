import { DAY_S, formatDayTime } from '@gwanje/territory';
import { groupBy, remembering } from '../groups';
import { stationKey } from './places';
import { error, nameOf, type Stop, timeOf, type TimetableProblem, type Trip } from './trip';

/** A table's train that starts before this belongs to the evening before, as if it were written 24:15. */
const DAY_STARTS_S = 3 * 3600;
/** Two listings of one number are one train if they are at the same station within this. */
const MEETING_S = 30 * 60;

const byTime = (a: Stop, b: Stop): number => (timeOf(a) ?? 0) - (timeOf(b) ?? 0);
const timesOf = (stops: readonly Stop[]): number[] =>
  stops.flatMap(({ arriveS, departS }) => [arriveS, departS]).filter((time) => time !== undefined);

/** Counts the small hours on from 24:00. It needs no order: a train's day ends at its longest pause. */
export function countPastMidnight({ stops }: Trip): void {
  const times = timesOf(stops).sort((a, b) => a - b);
  const evening = times.find((time, index) => time - (times[index - 1] ?? time) > DAY_S / 2);
  const before = evening ?? ((times[0] ?? 0) < DAY_STARTS_S ? DAY_S : 0);
  for (const stop of stops) {
    if (stop.arriveS !== undefined && stop.arriveS < before) stop.arriveS += DAY_S;
    if (stop.departS !== undefined && stop.departS < before) stop.departS += DAY_S;
  }
}

/** The first stop that is out of order, whether the stops are listed forward or backward. */
export function outOfOrder(stops: readonly Stop[]): [before: Stop, stop: Stop] | undefined {
  const steps = stops.slice(1).map((stop, index): [Stop, Stop] => [stops[index] ?? stop, stop]);
  const [back, forth] = [
    steps.filter(([a, b]) => byTime(a, b) > 0),
    steps.filter(([a, b]) => byTime(a, b) < 0),
  ];
  return (back.length <= forth.length ? back : forth)[0];
}

/** Stops of the same minute keep the order in which they are listed, read the way that the train runs. */
export function sortByTime({ stops }: Trip): void {
  const [first, last] = [stops[0], stops.at(-1)];
  if (first && last && byTime(first, last) > 0) stops.reverse();
  stops.sort(byTime);
}

export function backInTime(
  { number }: Trip,
  before: Stop,
  stop: Stop,
  times = [timeOf(before), timeOf(stop)],
): TimetableProblem {
  const [from, to] = [before, stop].map(
    (each, index) => `${nameOf(each)} ${formatDayTime(times[index] ?? 0)}`,
  );
  return error(
    stop,
    `train ${number} has ${to} after ${from}, which is out of order`,
    `열차 ${number}의 ${from} 다음에 ${to}이(가) 있어 시각 순서가 맞지 않습니다`,
  );
}

export function checkTimes(trip: Trip): void {
  let last: { stop: Stop; seconds: number } | undefined;
  for (const stop of trip.stops) {
    for (const seconds of timesOf([stop])) {
      if (last && seconds < last.seconds)
        trip.problems.push(backInTime(trip, last.stop, stop, [last.seconds, seconds]));
      if (seconds >= 2 * DAY_S)
        trip.problems.push(
          error(
            stop,
            `train ${trip.number} runs past 47:59`,
            `열차 ${trip.number}의 시각이 47:59를 넘습니다`,
          ),
        );
      last = { stop, seconds };
    }
  }
}

/** A train that runs over several lines is listed once for each. Takes and gives trips whose stops are in order. */
export function joinParts(trips: readonly Trip[]): Trip[] {
  const keyOf = remembering(stationKey);
  const sameStation = (a: Stop, b: Stop): boolean => keyOf(nameOf(a)) === keyOf(nameOf(b));
  const areOne = (a: Trip, b: Trip): boolean =>
    (Boolean(a.origin && a.destination) && a.origin === b.origin && a.destination === b.destination) ||
    a.stops.some((ours) =>
      b.stops.some((theirs) => sameStation(ours, theirs) && Math.abs(byTime(ours, theirs)) <= MEETING_S),
    );

  const namesakes = groupBy(trips, ({ number, days }) => `${number.replace(/^0+/, '')} ${days?.name}`);
  return [...namesakes.values()].flatMap((parts) => {
    const joined: Trip[] = [];
    for (const part of parts.sort(({ stops: [a] }, { stops: [b] }) => (a && b ? byTime(a, b) : 0))) {
      const whole = joined.findLast((each, index) => index >= joined.length - 20 && areOne(each, part));
      if (!whole) joined.push(part);
      else {
        whole.stops = [...whole.stops, ...part.stops].sort(byTime);
        whole.problems = [...whole.problems, ...part.problems];
        whole.destination = part.destination ?? whole.destination;
      }
    }
    for (const trip of joined) trip.stops = withoutRepeats(trip, sameStation);
    return joined;
  });
}

/** A call that is listed twice, or whose arrival and departure have a row each, is one call. */
function withoutRepeats(
  { number, stops, problems }: Trip,
  sameStation: (a: Stop, b: Stop) => boolean,
): Stop[] {
  const kept: Stop[] = [];
  for (const stop of stops) {
    const last = kept.at(-1);
    if (!last || !sameStation(last, stop)) kept.push(stop);
    else if (
      (['arriveS', 'departS'] as const).every(
        (time) => (last[time] ?? stop[time]) === (stop[time] ?? last[time]),
      )
    ) {
      last.arriveS ??= stop.arriveS;
      last.departS ??= stop.departS;
      last.platform ||= stop.platform;
    } else {
      problems.push(
        error(
          stop,
          `train ${number} has other times at ${nameOf(stop)} in row ${last.row}`,
          `열차 ${number}의 ${nameOf(stop)} 시각이 ${last.row}행과 다릅니다`,
        ),
      );
    }
  }
  return kept;
}
