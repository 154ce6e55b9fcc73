import { formatDayTime, isTrack, type Station, type TrainEntry } from '@gwanje/territory';
import { remembering } from '../groups';
import { stationKey } from './places';
import { nameOf, type Stop, timeOf, type Trip } from './trip';

interface Way {
  station: Station;
  /** How much of the time from the stop outside to the one inside has passed at that station. */
  share: number;
}

/**
 * An express gets its number at the territory's edge, where it has no time. A stopping train between the same two
 * stations shows which edge that is, and about when it is passed.
 */
export class Entrances {
  private readonly keyOf = remembering((name) => stationKey(name));
  private readonly ways = new Map<string, Way | undefined>();
  /** One train for each list of stops. */
  private readonly patterns: Trip[];

  constructor(
    trips: readonly Trip[],
    private readonly stationOf: (stop: Stop) => Station | undefined,
  ) {
    this.patterns = [...new Map(trips.map((trip) => [trip.stops.map(nameOf).join(), trip])).values()];
  }

  of({ stops }: Trip): TrainEntry['enters'] {
    const first = stops.findIndex(this.stationOf);
    const [outside, inside] = [stops[first - 1], stops[first]];
    if (!outside || !inside) return undefined;
    const key = `${nameOf(outside)}\n${nameOf(inside)}`;
    if (!this.ways.has(key)) this.ways.set(key, this.wayBetween(outside, inside));
    const way = this.ways.get(key);
    const [fromS, toS] = [outside.departS ?? outside.arriveS, timeOf(inside)];
    const edges =
      way?.station.elements.filter(isTrack).filter(({ boundary, joins }) => boundary && joins.length === 0) ??
      [];
    if (!way || !edges[0] || edges.length > 1 || fromS === undefined || toS === undefined) return undefined;
    return {
      station: way.station.code,
      track: edges[0].name,
      at: formatDayTime(Math.round(fromS + (toS - fromS) * way.share)),
    };
  }

  private wayBetween(outside: Stop, inside: Stop): Way | undefined {
    const ways = this.patterns.flatMap(({ stops }) => {
      const from = stops.findIndex((stop) => this.keyOf(nameOf(stop)) === this.keyOf(nameOf(outside)));
      const to = stops.findIndex((stop) => this.stationOf(stop) === this.stationOf(inside));
      const between = from < 0 || to < 0 ? [] : stops.slice(from, to).filter(this.stationOf);
      const [fromS = NaN, edgeS = NaN, toS = NaN] = [stops[from], between[0], stops[to]].map(
        (stop) => stop && timeOf(stop),
      );
      const [station, share] = [between[0] && this.stationOf(between[0]), (edgeS - fromS) / (toS - fromS)];
      return station && share >= 0 && share <= 1 ? { station, share, calls: between.length } : [];
    });
    return ways.sort((a, b) => b.calls - a.calls)[0];
  }
}
