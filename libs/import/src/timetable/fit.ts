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
import { groupBy, remembering } from '../groups';
import { tidy } from '../names';
import { Entrances } from './entrances';
import { numberTrips } from './numbering';
import { checkTimes } from './order';
import type { Places } from './places';
import {
  error,
  isSound,
  nameOf,
  quoted,
  type Stop,
  timeOf,
  type TimetableProblem,
  type Trip,
  warning,
} from './trip';

const written = (seconds: number | undefined): string | undefined =>
  seconds === undefined ? undefined : formatDayTime(seconds);

/** Makes a timetable of the trips that call in the territory, from their calls there. One with an error is left out. */
export class Fitting {
  /** What has been warned of, so that a thousand trains do not repeat it. */
  private readonly said = new Set<string>();
  private readonly tracks = new Map<string, string | undefined>();
  private readonly stationOf = (stop: Stop): Station | undefined => this.places.stationsOf(stop)[0];

  constructor(
    private readonly territory: Territory,
    private readonly places: Places,
    private readonly problems: TimetableProblem[],
  ) {}

  timetableOf(trips: readonly Trip[]): TimetableEntry {
    for (const trip of trips) this.check(trip);
    this.checkLines(trips);
    const numbers = numberTrips(trips, this.problems);
    const sound = trips.filter(isSound);
    const entrances = new Entrances(sound, this.stationOf);
    const destinationOf = remembering((name) => this.places.destinationOf(name));
    const byName = groupBy(sound, ({ id, number }) => id ?? wireTrainNumber(number));

    const trains = sound.map((trip): TrainEntry => {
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
        this.warn(
          trip,
          `train ${number} is to form ${quoted(next)}, which does not start where it ends on the same days`,
          `열차 ${number}의 연계열차 ${quoted(next)}이(가) 같은 날 그 종착역에서 출발하지 않습니다`,
        );
      }
      return {
        number,
        code: number === trip.number ? undefined : tidy(id ?? '') || undefined,
        class: tidy(trip.class ?? '') || undefined,
        destination: endsHere ? undefined : destinationOf(end) || undefined,
        days: days && [days.name],
        enters: entrances.of(trip),
        calls: stops.flatMap((stop) => this.callOf(stop) ?? []),
        reverses:
          (formed &&
            stops
              .slice(0, -1)
              .some((stop) => formed.stops.slice(1).some((other) => nameOf(other) === nameOf(stop)))) ||
          undefined,
        next: formed && numbers.get(formed),
      };
    });

    const days = new Map<string, DayType>(
      sound.flatMap(({ days: type }) => (type ? [[type.name, type]] : [])),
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
    if (isSound(trip)) checkTimes(trip);
    if (isSound(trip) && !stops.some((stop) => this.stationOf(stop) && timeOf(stop) !== undefined))
      problems.push(
        error(
          trip,
          `train ${number} has no time at any station of the territory`,
          `열차 ${number}은(는) 관제 구역 안의 어느 역에도 시각이 없습니다`,
        ),
      );
    for (const [index, stop] of stops.entries()) {
      const [stations, name] = [this.places.stationsOf(stop), nameOf(stop)];
      const [before, after] = [stops[index - 1], stops[index + 1]];
      if (stations.length > 1) {
        const codes = stations.map(({ code }) => code).join(', ');
        problems.push(
          error(
            stop,
            `${quoted(name)} could be any of ${codes}; write the station's code`,
            `${quoted(name)}에 해당하는 역이 여럿입니다(${codes}). 역 코드를 쓰십시오`,
          ),
        );
      } else if (
        stations.length === 0 &&
        name &&
        before &&
        after &&
        this.stationOf(before) &&
        this.stationOf(after)
      ) {
        this.warn(
          stop,
          `${quoted(name)} lies between two stations of the territory but is none of them, so its calls are left out`,
          `${quoted(name)}은(는) 관제 구역의 두 역 사이에 있지만 구역에 없는 역이어서 제외합니다`,
        );
      }
    }
  }

  /** Stations far apart can have one name, as the two called 양평 do. */
  private checkLines(trips: readonly Trip[]): void {
    if (this.territory.stations.length < 3) return;
    for (const [line, own] of groupBy(trips, (trip) => trip.line)) {
      const stops = own.flatMap((trip) => trip.stops);
      const [only, another] = new Set(stops.flatMap((stop) => this.stationOf(stop) ?? []));
      if (!line || !only || another || stops.length < 5 * own.length) continue;
      this.warn(
        stops.find(this.stationOf) ?? {},
        `line ${quoted(line)} meets the territory only at ${only.name}; if that is another station of the same name, name the lines to import`,
        `${quoted(line)} 노선은 ${only.name}에서만 관제 구역과 만납니다. 이름만 같은 역이라면 가져올 노선을 지정하십시오`,
      );
    }
  }

  private callOf(stop: Stop): CallEntry | undefined {
    const station = this.stationOf(stop);
    if (!station) return undefined;
    const { platform, passes, arriveS, departS } = stop;
    const key = `${station.code}\n${platform}`;
    if (platform && !this.tracks.has(key)) {
      this.tracks.set(key, this.places.trackOf(station, platform));
      if (this.tracks.get(key) === undefined)
        this.warn(
          stop,
          `${station.name} has no platform or track ${quoted(platform)}, so its calls there name none`,
          `${station.name}에 승강장 또는 궤도 ${quoted(platform)}이(가) 없어 착발선을 비워 둡니다`,
        );
    }
    const where = { station: station.code, track: this.tracks.get(key) };
    return passes
      ? { ...where, pass: written(departS ?? arriveS) ?? true }
      : { ...where, arrive: written(arriveS), depart: written(departS) };
  }

  private warn(place: Pick<Stop, 'sheet' | 'row'>, en: string, ko: string): void {
    if (!this.said.has(en)) this.problems.push(warning(place, en, ko));
    this.said.add(en);
  }
}
