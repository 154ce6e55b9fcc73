import type { TrainGraph, GraphQuery, Instant } from '@gwanje/contract';
import { type ElementRef, refKey } from '@gwanje/territory';
import { runsBetween, type Traffic } from '@gwanje/control';

/** The gap on the axis between stations that no track joins. */
const GAP_KM = 5;

/** Where each station lies on the train graph's axis. */
export class StationDistances {
  private cache?: Map<string, number>;

  constructor(private readonly traffic: Traffic) {}

  get all(): ReadonlyMap<string, number> {
    const { stations } = this.traffic.railway.territory;
    const given = stations.flatMap(({ code, km }) => (km === undefined ? [] : [[code, km] as const]));
    return (this.cache ??= given.length === stations.length ? new Map(given) : this.measure());
  }

  of(station: string): number {
    return this.all.get(station) ?? 0;
  }

  /** Measures along the tracks. Each line is measured from the station that is furthest from its first. */
  private measure(): Map<string, number> {
    const kms = new Map<string, number>();
    let fromKm = 0;
    for (const { code } of this.traffic.railway.territory.stations) {
      if (kms.has(code)) continue;
      const [[end = code] = []] = [...this.metresFrom(code)].sort((a, b) => b[1] - a[1]);
      const metres = this.metresFrom(end);
      const lengthM = Math.max(...metres.values());
      for (const [station, atM] of metres) kms.set(station, fromKm + Math.round((lengthM - atM) / 10) / 100);
      fromKm += Math.ceil(lengthM / 1000) + GAP_KM;
    }
    return kms;
  }

  private metresFrom(code: string): Map<string, number> {
    const { registry, progress } = this.traffic;
    const open = new Map<string, ElementRef>(
      [...progress.stoppingPlaces.atStation(code)].map((id) => [
        refKey({ station: code, id }),
        { station: code, id },
      ]),
    );
    const toTrack = new Map([...open.keys()].map((key) => [key, 0]));
    const toStation = new Map([[code, 0]]);
    for (const [key, ref] of open) {
      open.delete(key);
      const atM = toTrack.get(key) ?? 0;
      if (progress.stoppingPlaces.atStation(ref.station).has(ref.id))
        toStation.set(ref.station, Math.min(atM, toStation.get(ref.station) ?? atM));
      for (const next of registry.trackGraph.neighbours(key)) {
        const nextM =
          atM + (registry.trackGraph.trackOf(ref).lengthM + registry.trackGraph.trackOf(next).lengthM) / 2;
        if (nextM >= (toTrack.get(refKey(next)) ?? Infinity)) continue;
        toTrack.set(refKey(next), nextM);
        open.set(refKey(next), next);
      }
    }
    return toStation;
  }
}

/** Builds the train graph without actual times, which the web role adds from the journal. */
export function buildTrainGraph(
  traffic: Traffic,
  distances: StationDistances,
  { station, limit, ...period }: GraphQuery,
  now: Instant,
): TrainGraph {
  const { railway, schedule, expectedTimes, progress, registry } = traffic;
  const timeOf = (wallMs: number | undefined): string | null =>
    wallMs === undefined ? null : railway.formatTime({ wallMs });
  // Running trains are included even if the timetable has them finished, since they may be late.
  const running = [...registry.trains.values()].flatMap((train) => schedule.runOf(train) ?? []);
  const showsNow = (period.from ?? 0) <= now.wallMs && now.wallMs <= (period.to ?? Infinity);
  const runs = [...new Set([...runsBetween(schedule, period, now.wallMs), ...(showsNow ? running : [])])]
    .filter(({ calls }) => station === undefined || calls.some((call) => call.station === station))
    .sort((a, b) => a.startMs - b.startMs);
  return {
    now: railway.formatTime(now),
    stations: [...distances.all].map(([code, km]) => ({ code, km })).sort((a, b) => a.km - b.km),
    more: runs.length > limit,
    runs: runs.slice(0, limit).map((run) => {
      const { train, calls: expected } = expectedTimes.of(run, now);
      return {
        date: run.date,
        number: run.number,
        cancelled: run.cancelled,
        trainId: train?.id ?? null,
        class: run.plan.class ?? null,
        destination: progress.destinationOf(run),
        next: run.plan.next ?? null,
        calls: run.calls.map(({ station: code, track, stops, arriveMs, departMs }, index) => {
          const ahead = train || (expected[index]?.departMs ?? 0) >= now.wallMs ? expected[index] : undefined;
          return {
            station: code,
            stops,
            track: track === undefined ? null : railway.nameOf({ station: code, id: track }),
            planned: { arrive: timeOf(arriveMs), depart: timeOf(departMs) },
            actual: { arrive: null, depart: null },
            predicted: {
              arrive: timeOf(arriveMs && ahead?.arriveMs),
              depart: timeOf(departMs && ahead?.departMs),
            },
          };
        }),
      };
    }),
  };
}
