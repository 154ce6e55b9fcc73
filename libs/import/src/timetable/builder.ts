import { wireTrainNumber } from '@gwanje/protocol';
import {
  type CallEntry,
  type DayType,
  formatDayTime,
  type Station,
  type Territory,
  type TimetableEntry,
  type TrainEntry,
} from '@gwanje/territory';
import type { TextArgs, TextKey } from '@gwanje/texts';
import { groupBy, memoize } from '../collections';
import { sanitizeName } from '../names';
import { EntranceEstimator } from './entrances';
import { numberTrips } from './numbering';
import { checkTimes } from './stop-order';
import type { StationMatcher } from './station-matcher';
import {
  error,
  isValid,
  nameOf,
  quoted,
  type TripStop,
  timeOf,
  type TimetableProblem,
  type Trip,
  warning,
} from './trip';
import type { RowLocation } from '../elements/records';

const formatOptionalTime = (seconds: number | undefined): string | undefined =>
  seconds === undefined ? undefined : formatDayTime(seconds);

/** Whether the next train goes back through a station that this one came by. */
const turnsBack = (trip: Trip, next: Trip): boolean =>
  trip.stops.slice(0, -1).some((stop) => next.stops.slice(1).some((other) => nameOf(other) === nameOf(stop)));

/** Builds a timetable from the trips' calls within the territory. Trips with errors are left out. */
export class TimetableBuilder {
  /** Warnings already given, so that a thousand trains do not repeat one. */
  private readonly warned = new Set<string>();
  private readonly tracks = new Map<string, string | undefined>();
  private readonly stationOf = (stop: TripStop): Station | undefined => this.stations.stationsOf(stop)[0];

  constructor(
    private readonly territory: Territory,
    private readonly stations: StationMatcher,
    private readonly problems: TimetableProblem[],
  ) {}

  build(trips: readonly Trip[]): TimetableEntry {
    for (const trip of trips) this.check(trip);
    this.checkLines(trips);
    const numbers = numberTrips(trips, this.problems);
    const valid = trips.filter(isValid);
    const entrances = new EntranceEstimator(valid, this.stationOf);
    const destinationOf = memoize((name) => this.stations.destinationOf(name));
    const byName = groupBy(valid, ({ id, number }) => id ?? wireTrainNumber(number));

    const trains = valid.map((trip): TrainEntry => {
      const { stops, days, id, next = '' } = trip;
      const number = numbers.get(trip) ?? trip.number;
      const last = stops.findLast(this.stationOf);
      const end = trip.destination ?? nameOf(stops.at(-1) ?? { names: [] });
      const endsHere =
        last &&
        (trip.destination === undefined
          ? last === stops.at(-1)
          : this.stationOf({ names: [end] }) === this.stationOf(last));
      const formed = byName
        .get(id === undefined ? wireTrainNumber(next) : next)
        ?.find(
          (other) =>
            other !== trip &&
            other.days?.name === days?.name &&
            endsHere &&
            other.stops[0] &&
            this.stationOf(other.stops[0]) === this.stationOf(last),
        );
      if (next && !formed && endsHere && id === undefined) {
        this.warn(trip, 'timetable.nextNotFound', { number, next: quoted(next) });
      }
      return {
        number,
        code: number === trip.number ? undefined : sanitizeName(id ?? '') || undefined,
        class: sanitizeName(trip.class ?? '') || undefined,
        destination: endsHere ? undefined : destinationOf(end) || undefined,
        days: days && [days.name],
        enters: entrances.estimate(trip),
        calls: stops.flatMap((stop) => this.callOf(stop) ?? []),
        reverses: (formed && turnsBack(trip, formed)) || undefined,
        next: formed && numbers.get(formed),
      };
    });

    const days = new Map<string, DayType>(
      valid.flatMap(({ days: type }) => (type ? [[type.name, type]] : [])),
    );
    const classes = [...new Set(trains.flatMap((train) => train.class ?? []))].sort();
    const startOf = ({ calls: [first] }: TrainEntry): string =>
      String(first?.arrive ?? first?.depart ?? first?.pass);
    const orderOf = (train: TrainEntry): string =>
      `${train.days?.[0] ?? ''}\n${startOf(train)}\n${train.number}`;
    return {
      days: [...days.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
      classes: classes.map(
        (name) => this.territory.timetable?.classes.find((each) => each.name === name) ?? { name },
      ),
      trains: trains.sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1)),
    };
  }

  private check(trip: Trip): void {
    const { stops, problems, number } = trip;
    if (isValid(trip)) checkTimes(trip);
    if (isValid(trip) && !stops.some((stop) => this.stationOf(stop) && timeOf(stop) !== undefined))
      problems.push(error(trip, 'timetable.noTimeInTerritory', { number }));
    const isInside = (stop: TripStop | undefined): boolean => Boolean(stop && this.stationOf(stop));
    for (const [index, stop] of stops.entries()) {
      const [stations, name] = [this.stations.stationsOf(stop), nameOf(stop)];
      if (stations.length > 1) {
        const codes = stations.map(({ code }) => code).join(', ');
        problems.push(error(stop, 'timetable.ambiguousStation', { name: quoted(name), codes }));
      } else if (stations.length === 0 && name && isInside(stops[index - 1]) && isInside(stops[index + 1])) {
        this.warn(stop, 'timetable.unknownStationBetween', { name: quoted(name) });
      }
    }
  }

  /** Warns of a line that meets the territory at one station only. That may be a namesake, like the two 양평. */
  private checkLines(trips: readonly Trip[]): void {
    if (this.territory.stations.length < 3) return;
    for (const [line, own] of groupBy(trips, (trip) => trip.line)) {
      const stops = own.flatMap((trip) => trip.stops);
      const [only, another] = new Set(stops.flatMap((stop) => this.stationOf(stop) ?? []));
      if (!line || !only || another || stops.length < 5 * own.length) continue;
      const params = { line: quoted(line), station: only.name };
      this.warn(stops.find(this.stationOf) ?? {}, 'timetable.lineMeetsOnce', params);
    }
  }

  private callOf(stop: TripStop): CallEntry | undefined {
    const station = this.stationOf(stop);
    if (!station) return undefined;
    const { platform, passes, arriveS, departS } = stop;
    const key = `${station.code}\n${platform}`;
    if (platform && !this.tracks.has(key)) {
      this.tracks.set(key, this.stations.trackOf(station, platform));
      if (this.tracks.get(key) === undefined)
        this.warn(stop, 'timetable.unknownPlatform', { station: station.name, platform: quoted(platform) });
    }
    const where = { station: station.code, track: this.tracks.get(key) };
    return passes
      ? { ...where, pass: formatOptionalTime(departS ?? arriveS) ?? true }
      : { ...where, arrive: formatOptionalTime(arriveS), depart: formatOptionalTime(departS) };
  }

  private warn<Key extends TextKey>(location: RowLocation, key: Key, ...params: TextArgs<Key>): void {
    const problem = warning(location, key, ...params);
    if (!this.warned.has(problem.text.en)) this.problems.push(problem);
    this.warned.add(problem.text.en);
  }
}
