import type { BoardTrain, Explanation, TdeOverview, TdeRequest } from '@gwanje/contract';
import type { TdeTrain } from '@gwanje/protocol';
import { platformNumbers, type Territory } from '@gwanje/territory';
import { explain } from '../commands/target';

type Named = { name: string; code: number }[];

/** Destinations and classes, by the codes that passenger displays know them by. */
export class Codes {
  private readonly destinations: Named;
  private readonly classes: Named;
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
    this.destinations = [
      ...ofStations,
      ...tde.destinations.filter(({ name }) => !this.byName.destination.has(name)),
    ];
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

  /** A name with no code goes out as 0. */
  named(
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

  given(train: TdeRequest['current']): BoardTrain | Explanation {
    const [destination, trainClass] = [
      this.codeOf(train, 'destination', 0xff),
      this.codeOf(train, 'trainClass', 0xffff),
    ];
    if (typeof destination !== 'number') return destination;
    if (typeof trainClass !== 'number') return trainClass;
    const nameIn = (list: Named, wanted: number): string | null =>
      list.find(({ code }) => code === wanted)?.name ?? null;
    return {
      ...{ number: null, delayMin: 0, destination, trainClass },
      destinationName: nameIn(this.destinations, destination),
      className: nameIn(this.classes, trainClass),
      arrival: train.arrival.padStart(5, '0'),
      departure: train.departure.padStart(5, '0'),
    };
  }

  private codeOf(
    train: TdeRequest['current'],
    field: 'destination' | 'trainClass',
    most: number,
  ): number | Explanation {
    const given = train[field];
    const code =
      typeof given === 'number'
        ? given
        : (this.byName[field].get(given) ?? (/^\d+$/.test(given) ? Number(given) : undefined));
    if (code !== undefined && code <= most) return code;
    return explain(
      'no-such-code',
      `The territory gives "${given}" no ${field} code; give a name from its tde section, or a number up to ${most}`,
      `"${given}"의 ${field === 'destination' ? '종착지' : '열차 등급'} 코드가 없습니다. tde 항목의 명칭이나 ${most} 이하의 숫자를 입력하십시오`,
    );
  }
}

/** An empty board goes out as zeros. */
export function onWire(train: BoardTrain | null): TdeTrain {
  const { destination = 0, trainClass = 0, arrival = '0:0', departure = '0:0' } = train ?? {};
  const timeOf = (text: string): TdeTrain['arrival'] => {
    const [hour = 0, minute = 0] = text.split(':').map(Number);
    return { hour, minute };
  };
  return { destination, trainClass, arrival: timeOf(arrival), departure: timeOf(departure) };
}
