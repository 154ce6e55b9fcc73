import type { Facing } from './drawing';
import type { ElementRef } from './model';

export const DAY_S = 86_400;
export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

/**
 * The planned trains. Every time is in seconds after the midnight that starts the train's service day, on the
 * territory's wall clock, so a train that runs past midnight has times above `DAY_S`.
 */
export interface Timetable {
  days: DayType[];
  classes: TrainClass[];
  trains: PlannedTrain[];
}

export interface DayType {
  name: string;
  weekdays: Weekday[];
  /** The first and last date on which its weekdays count. Dates are written 2026-12-25. */
  from?: string;
  until?: string;
  also: string[];
  except: string[];
}

export interface TrainClass {
  name: string;
  description?: string;
  lengthM?: number;
  speedKmh?: number;
  accelerationMps2?: number;
  brakingMps2?: number;
}

export interface PlannedTrain {
  /** As written in the file. Two trains may share a number only if their day types differ. */
  number: string;
  /** Its name in the imported source, if that differs from its number. */
  code?: string;
  description?: string;
  class?: string;
  /** Where it ends, if that is beyond its last call here. */
  destination?: string;
  /** The names of its day types. Absent for a train that runs every day. */
  days?: string[];
  /** Absent for a train that is formed from another, or whose entry point is unknown. */
  enters?: TrainEntrance;
  calls: Call[];
  /** It changes direction after its last call. */
  reverses: boolean;
  /** The number of the train that it forms after its last call, spelt as in that train's entry. */
  next?: string;
}

/** Where and when a train first appears: at an edge of the territory, or standing on a track within it. */
export interface TrainEntrance {
  track: ElementRef;
  atS: number;
  facing?: Facing;
  speedKmh: number;
}

export interface Call {
  station: string;
  /** A siding, halt or junction that the station works, where the call is not at the station itself. */
  place?: string;
  /** The ID of the planned track. */
  track?: number;
  /** A train that does not stop has its passing time, if any, as both its arrival and its departure. */
  stops: boolean;
  arriveS?: number;
  departS?: number;
}

/** Reads 5:20, 05:20:30 or 24:15. */
export function parseDayTime(text: string): number | undefined {
  const [, hours, minutes, seconds = '0'] =
    /^([0-3]?\d|4[0-7]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim()) ?? [];
  return hours === undefined ? undefined : Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

export function formatDayTime(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, ...(seconds % 60 === 0 ? [] : [seconds % 60])];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

export function matchesDayType(
  date: string,
  { weekdays, from = date, until = date, also, except }: DayType,
): boolean {
  const weekday = WEEKDAYS[(new Date(`${date}T00:00Z`).getUTCDay() + 6) % 7];
  const usually = weekday !== undefined && weekdays.includes(weekday) && from <= date && date <= until;
  return also.includes(date) || (usually && !except.includes(date));
}

/** All of a train's times, in running order. */
export function timesOf({ enters, calls }: PlannedTrain): number[] {
  return [enters?.atS, ...calls.flatMap(({ arriveS, departS }) => [arriveS, departS])].filter(
    (time) => time !== undefined,
  );
}

/**
 * The trains that run on a service day. Each train appears only once: if several would form it, the latest does, and
 * none does if it has its own entrance. A formed train with no times starts when its predecessor ends.
 */
export function trainsOn({ days, trains }: Timetable, date: string): PlannedTrain[] {
  const today = new Set(days.filter((type) => matchesDayType(date, type)).map(({ name }) => name));
  const running = trains.filter((train) => train.days?.some((name) => today.has(name)) ?? true);
  const endOf = (train: PlannedTrain): number => timesOf(train).at(-1) ?? 0;
  const predecessors = new Map<string | undefined, PlannedTrain>();
  for (const train of running) {
    const other = predecessors.get(train.next);
    if (train.calls.length > 0 && (!other || endOf(train) > endOf(other)))
      predecessors.set(train.next, train);
  }
  for (const { number, enters } of running) if (enters) predecessors.delete(number);
  return running.map((planned) => {
    const train =
      planned.next === undefined || predecessors.get(planned.next) === planned
        ? planned
        : { ...planned, next: undefined };
    const [predecessor, [first, ...later]] = [predecessors.get(train.number), train.calls];
    if (!predecessor || !first || timesOf(train).length > 0) return train;
    const departS = endOf(predecessor);
    const start = { ...first, arriveS: first.stops ? undefined : departS, departS };
    return { ...train, calls: [start, ...later] };
  });
}

/** Adds to the trailing digits of a train number, keeping its length. */
export function incrementTrainNumber(number: string, by: number): string {
  return number.replace(/\d+$/, (digits) =>
    String((Number(digits) + by) % 10 ** digits.length).padStart(digits.length, '0'),
  );
}

/** A copy of the train with all its times shifted. */
export function delayedBy(train: PlannedTrain, seconds: number): PlannedTrain {
  const later = (time: number | undefined): number | undefined =>
    time === undefined ? time : time + seconds;
  return {
    ...train,
    enters: train.enters && { ...train.enters, atS: train.enters.atS + seconds },
    calls: train.calls.map((call) => ({
      ...call,
      arriveS: later(call.arriveS),
      departS: later(call.departS),
    })),
  };
}
