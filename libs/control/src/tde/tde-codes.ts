import { type BoardTrain, type Refusal, refuse, type TdeOverview, type TdeRequest } from '@gwanje/contract';
import type { TdeTrain } from '@gwanje/protocol';
import { platformNumbers, type Territory } from '@gwanje/territory';

type RequestedTrain = TdeRequest['current'];
type NamedCodes = { name: string; code: number }[];

/** Converts destinations and train classes to and from the numeric codes of passenger displays. */
export class TdeCodes {
  private readonly destinations: NamedCodes;
  private readonly classes: NamedCodes;
  private readonly byName = { destination: new Map<string, number>(), trainClass: new Map<string, number>() };

  constructor(private readonly territory: Territory) {
    const { stations, tde } = territory;
    const listed = new Map(tde.destinations.map(({ name, code }) => [name, code]));
    const ofStations = stations.flatMap(({ code: short, name, nameEn = name, dtsNo }) => {
      const code = listed.get(name) ?? listed.get(short) ?? dtsNo;
      if (code === undefined) return [];
      for (const alias of [short, name, nameEn]) this.byName.destination.set(alias, code);
      return { name, code };
    });
    const others = tde.destinations.filter(({ name }) => !this.byName.destination.has(name));
    this.destinations = [...ofStations, ...others];
    this.classes = tde.classes;
    for (const { name, code } of tde.destinations) this.byName.destination.set(name, code);
    for (const { name, code } of tde.classes) this.byName.trainClass.set(name, code);
  }

  overview(): Omit<TdeOverview, 'items'> {
    const platforms = this.territory.stations
      .filter(({ dtsNo }) => dtsNo !== undefined)
      .map((station) => ({
        station: station.code,
        numbers: [...new Set(platformNumbers(station).values())].sort((a, b) => a - b),
      }));
    return { platforms, destinations: this.destinations, classes: this.classes };
  }

  /** A name that has no code is sent as 0. */
  fromNames(
    destinationName: string | null,
    className: string | null,
  ): Pick<BoardTrain, 'destination' | 'destinationName' | 'trainClass' | 'className'> {
    const { destination, trainClass } = this.byName;
    return {
      destination: destination.get(destinationName ?? '') ?? 0,
      destinationName,
      trainClass: trainClass.get(className ?? '') ?? 0,
      className,
    };
  }

  fromRequest(train: RequestedTrain): BoardTrain | Refusal {
    const destination = this.codeOf(train, 'destination', 0xff);
    const trainClass = this.codeOf(train, 'trainClass', 0xffff);
    if (typeof destination !== 'number') return destination;
    if (typeof trainClass !== 'number') return trainClass;
    const nameIn = (list: NamedCodes, wanted: number): string | null =>
      list.find(({ code }) => code === wanted)?.name ?? null;
    return {
      number: null,
      delayMin: 0,
      destination,
      trainClass,
      destinationName: nameIn(this.destinations, destination),
      className: nameIn(this.classes, trainClass),
      arrival: train.arrival.padStart(5, '0'),
      departure: train.departure.padStart(5, '0'),
    };
  }

  private codeOf(train: RequestedTrain, field: 'destination' | 'trainClass', max: number): number | Refusal {
    const given = train[field];
    const code =
      typeof given === 'number'
        ? given
        : (this.byName[field].get(given) ?? (/^\d+$/.test(given) ? Number(given) : undefined));
    if (code !== undefined && code <= max) return code;
    return refuse(`no-such-code.${field}`, { given, max });
  }
}

/** An empty board is sent as zeros. */
export function toTdeTrain(train: BoardTrain | null): TdeTrain {
  const { destination = 0, trainClass = 0, arrival = '0:0', departure = '0:0' } = train ?? {};
  const timeOf = (text: string): TdeTrain['arrival'] => {
    const [hour = 0, minute = 0] = text.split(':').map(Number);
    return { hour, minute };
  };
  return { destination, trainClass, arrival: timeOf(arrival), departure: timeOf(departure) };
}
