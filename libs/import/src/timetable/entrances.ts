import { formatDayTime, isTrack, type Station, type TrainEntry } from '@gwanje/territory';
import { memoize } from '../collections';
import { stationKey } from './station-matcher';
import { nameOf, type TripStop, timeOf, type Trip } from './trip';

interface EntryPoint {
  station: Station;
  /** The fraction of the time between the stop outside and the stop inside at which the train passes `station`. */
  share: number;
}

/**
 * Estimates where and when an express enters the territory, as it has no time at the edge station. A stopping train
 * between the same two stations shows which station that is, and roughly when it is passed.
 */
export class EntranceEstimator {
  private readonly keyOf = memoize((name) => stationKey(name));
  private readonly entryPoints = new Map<string, EntryPoint | undefined>();
  /** One trip for each distinct list of stops. */
  private readonly patterns: Trip[];

  constructor(
    trips: readonly Trip[],
    private readonly stationOf: (stop: TripStop) => Station | undefined,
  ) {
    this.patterns = [...new Map(trips.map((trip) => [trip.stops.map(nameOf).join(), trip])).values()];
  }

  estimate({ stops }: Trip): TrainEntry['enters'] {
    const first = stops.findIndex(this.stationOf);
    const [outside, inside] = [stops[first - 1], stops[first]];
    if (!outside || !inside) return undefined;
    const key = `${nameOf(outside)}\n${nameOf(inside)}`;
    if (!this.entryPoints.has(key)) this.entryPoints.set(key, this.findEntryPoint(outside, inside));
    const entryPoint = this.entryPoints.get(key);
    const [fromS, toS] = [outside.departS ?? outside.arriveS, timeOf(inside)];
    const edges =
      entryPoint?.station.elements
        .filter(isTrack)
        .filter(({ boundary, joins }) => boundary && joins.length === 0) ?? [];
    if (!entryPoint || !edges[0] || edges.length > 1 || fromS === undefined || toS === undefined)
      return undefined;
    return {
      station: entryPoint.station.code,
      track: edges[0].name,
      at: formatDayTime(Math.round(fromS + (toS - fromS) * entryPoint.share)),
    };
  }

  private findEntryPoint(outside: TripStop, inside: TripStop): EntryPoint | undefined {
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
