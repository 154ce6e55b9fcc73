import { wireTrainNumber } from '@gwanje/protocol';
import type { DataPath, ProblemCollector } from '../problems';
import type { CallEntry, TimetableEntry, TrainEntry } from '../schema/timetable';
import {
  type Call,
  DAY_S,
  delayedBy,
  formatDayTime,
  parseDayTime,
  type PlannedTrain,
  incrementTrainNumber,
  timesOf,
  type Timetable,
} from '../timetable';
import { type NameResolver, TRACKS } from './draft';

export function resolveTimetable(entry: TimetableEntry, names: NameResolver): Timetable {
  const { problems } = names;
  const { days = [], classes = [] } = entry;
  const known = {
    'day type': uniqueNames(days, 'days', problems),
    class: uniqueNames(classes, 'classes', problems),
  };
  const checkDefined = (noun: keyof typeof known, name: string | undefined, path: DataPath): void => {
    if (name !== undefined && !known[noun].has(name) && !names.droppedNames.has(name))
      problems.error(path, `the timetable has no ${noun} "${name}"`);
  };
  for (const [index, { name, weekdays, also, from, until }] of days.entries()) {
    const path = ['timetable', 'days', index];
    if (!weekdays?.length && !also?.length)
      problems.warning(path, `day type "${name}" has neither "weekdays" nor "also", so it never comes`);
    if (from && until && until < from)
      problems.error([...path, 'until'], `day type "${name}" ends before it begins`);
  }

  const indexed = entry.trains.flatMap(({ repeat, ...train }, index) => {
    const path = ['timetable', 'trains', index];
    checkDefined('class', train.class, [...path, 'class']);
    train.days?.forEach((day, position) => checkDefined('day type', day, [...path, 'days', position]));
    return expandRepeats(resolveTrain(train, path, names), repeat, path, problems).map(
      (each) => [index, each] as const,
    );
  });
  checkNumbers(indexed, names);
  const trains = indexed.map(([, train]) => train);
  return { days: days.map((day) => ({ weekdays: [], also: [], except: [], ...day })), classes, trains };
}

function uniqueNames(entries: { name: string }[], section: string, problems: ProblemCollector): Set<string> {
  const seen = new Set<string>();
  for (const [index, { name }] of entries.entries()) {
    if (seen.has(name))
      problems.error(['timetable', section, index, 'name'], `"${section}" has a second "${name}"`);
    seen.add(name);
  }
  return seen;
}

function resolveTrain(entry: TrainEntry, path: DataPath, names: NameResolver): PlannedTrain {
  const { number, enters, reverses = false } = entry;
  const trackAt = ({ station, track }: CallEntry, at: DataPath): number | undefined => {
    const draft = names.findStation(station, [...at, 'station']);
    return draft && track !== undefined
      ? names.findLocal(draft, TRACKS, track, [...at, 'track'])?.ref.id
      : undefined;
  };
  let lastS = 0;
  const timeOf = (text: string | true | undefined, at: DataPath): number | undefined => {
    const seconds = typeof text === 'string' ? parseDayTime(text) : undefined;
    if (seconds !== undefined && seconds < lastS) {
      const hint =
        lastS - seconds > DAY_S / 2 ? `; after midnight, write ${formatDayTime(seconds + DAY_S)}` : '';
      names.problems.error(
        at,
        `train ${number} goes back in time, from ${formatDayTime(lastS)} to ${formatDayTime(seconds)}${hint}`,
      );
    }
    lastS = seconds ?? lastS;
    return seconds;
  };

  const calls = entry.calls.map((call, index): Call => {
    const at = [...path, 'calls', index];
    const stops = call.pass === undefined;
    if (!stops && (call.arrive ?? call.depart)) {
      const message = `train ${number} both passes and stops at ${call.station}; keep "pass", or "arrive" and "depart"`;
      names.problems.error([...at, 'pass'], message);
    }
    const arriveS = timeOf(call.pass ?? call.arrive, [...at, stops ? 'arrive' : 'pass']);
    const departS = stops ? timeOf(call.depart, [...at, 'depart']) : arriveS;
    return { station: call.station, place: call.place, track: trackAt(call, at), stops, arriveS, departS };
  });
  const entrance = enters && {
    track: { station: enters.station, id: trackAt(enters, [...path, 'enters']) ?? -1 },
    atS: parseDayTime(enters.at) ?? 0,
    facing: enters.facing,
    speedKmh: enters.speedKmh ?? 0,
  };
  return { ...entry, enters: entrance, calls, reverses };
}

function expandRepeats(
  train: PlannedTrain,
  repeat: TrainEntry['repeat'],
  path: DataPath,
  problems: ProblemCollector,
): PlannedTrain[] {
  if (!repeat) return [train];
  const { everyMin, times, step = 2 } = repeat;
  const refuse = (cause: string): PlannedTrain[] => {
    problems.error([...path, 'repeat'], `train ${train.number} cannot be repeated ${times} times: ${cause}`);
    return [train];
  };
  for (const number of [train.number, train.next ?? train.number]) {
    const [digits = ''] = /\d+$/.exec(number) ?? [];
    if (Number(digits) + (times - 1) * step >= 10 ** digits.length)
      return refuse(`the digits that end ${number} would run out`);
  }
  const lastS = Math.max(0, ...timesOf(train));
  if (lastS + (times - 1) * everyMin * 60 >= 2 * DAY_S) return refuse('the last would run after 47:59');
  return Array.from({ length: times }, (_, count) => ({
    ...delayedBy(train, count * everyMin * 60),
    number: incrementTrainNumber(train.number, count * step),
    next: train.next && incrementTrainNumber(train.next, count * step),
  }));
}

const shareDays = ({ days: ours }: PlannedTrain, { days: theirs }: PlannedTrain): boolean =>
  !ours || !theirs || ours.some((day) => theirs.includes(day));

/** Checks for duplicate numbers and resolves `next`. 101 and 00101 are the same number on the wire. */
function checkNumbers(
  trains: readonly (readonly [entry: number, PlannedTrain])[],
  { problems, droppedNames }: NameResolver,
): void {
  const byNumber = new Map<string | undefined, PlannedTrain[]>();
  for (const [index, train] of trains) {
    const namesakes = byNumber.get(wireTrainNumber(train.number)) ?? [];
    const duplicate = namesakes.find((other) => shareDays(train, other));
    if (duplicate) {
      const alias = duplicate.number === train.number ? '' : ` (${duplicate.number} is the same on the wire)`;
      const message = `there is a second train ${train.number} on the same days${alias}`;
      problems.error(['timetable', 'trains', index, 'number'], message);
    }
    byNumber.set(wireTrainNumber(train.number), [...namesakes, train]);
  }
  for (const [index, train] of trains) {
    if (train.next === undefined || droppedNames.has(train.next)) continue;
    const path = ['timetable', 'trains', index, 'next'];
    const candidates = byNumber.get(wireTrainNumber(train.next)) ?? [];
    const next = candidates.find((other) => shareDays(train, other));
    if (next === train) problems.error(path, `train ${train.number} cannot form itself`);
    else if (next) train.next = next.number;
    else
      problems.error(
        path,
        `train ${train.number} forms ${train.next}, ${candidates.length > 0 ? 'which runs on none of its days' : 'but there is no such train'}`,
      );
  }
}
