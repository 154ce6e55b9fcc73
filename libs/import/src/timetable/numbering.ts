import { wireTrainNumber } from '@gwanje/protocol';
import type { DayType } from '@gwanje/territory';
import { some } from '../names';
import { numberTrains } from '../ts2/numbers';
import { shareADate } from './days';
import { error, isSound, quoted, type TimetableProblem, type Trip, warning } from './trip';

/**
 * Each train's number on the wire. A table's train that can have none gets an error; one of a feed, which promises
 * no numbers, is given one like its ID.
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
  const unfit: Trip[] = [];
  for (const trip of trips) {
    const { number, days } = trip;
    // A faulty train's days may be what is wrong with it, so it takes no number from another.
    if (!isSound(trip) && (trip.id !== undefined || wireTrainNumber(number))) continue;
    const onWire = wireTrainNumber(number);
    const twin = holders.get(onWire ?? '')?.find((other) => clash(days, other.days));
    if (onWire !== undefined && !twin) {
      holders.set(onWire, [...(holders.get(onWire) ?? []), trip]);
      numbers.set(trip, number);
    } else if (trip.id !== undefined) unfit.push(trip);
    else if (twin) {
      const where = twin.sheet === trip.sheet ? '' : `${twin.sheet} `;
      trip.problems.push(
        error(
          trip,
          `train ${number} runs on the same day as train ${twin.number} of ${where}row ${twin.row}`,
          `열차 ${number}이(가) ${where}${twin.row}행의 열차 ${twin.number}과(와) 같은 날 운행합니다`,
        ),
      );
    } else if (number) {
      trip.problems.push(
        error(
          trip,
          `the wire cannot carry the number ${quoted(number)}: it takes one to five of A-Z and 0-9`,
          `열차번호 ${quoted(number)}은(는) 전송할 수 없습니다. A-Z와 0-9로 1~5자여야 합니다`,
        ),
      );
    }
  }

  const given = numberTrains(
    unfit.map(({ id = '' }) => id),
    holders.keys(),
  );
  for (const trip of unfit) numbers.set(trip, given.get(trip.id ?? '') ?? '');
  if (unfit[0]) {
    const examples = some(unfit.slice(0, 3).map((trip) => `${trip.id} → ${numbers.get(trip)}`));
    problems.push(
      warning(
        unfit[0],
        `trips with no number of their own that the wire can carry are given one (${unfit.length} in all): ${examples}`,
        `전송할 수 있는 고유 번호가 없는 ${unfit.length}개 열차에 번호를 붙였습니다: ${examples}`,
      ),
    );
  }
  return numbers;
}
