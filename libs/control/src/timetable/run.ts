import { type Amendment, trainNumberKey } from '@gwanje/contract';
import { type Call, isTrack, parseDayTime, type PlannedTrain, type Topology } from '@gwanje/territory';

export interface RunCall extends Pick<Call, 'station' | 'place' | 'stops' | 'track'> {
  plannedTrack?: number;
  arriveMs?: number;
  departMs?: number;
  heldUntilMs?: number;
}

/** One train on one service day, with that day's changes, and its times as instants. */
export interface TrainRun {
  id: string;
  date: string;
  number: string;
  plan: PlannedTrain;
  calls: RunCall[];
  startMs: number;
  endMs: number;
  cancelled: boolean;
  extra: boolean;
}

export const runId = (date: string, number: string): string => `${date}/${trainNumberKey(number)}`;

export function trackIdOf(topology: Topology, station: string, name: string | undefined): number | undefined {
  return topology.station(station)?.elements.find((each) => isTrack(each) && each.name === name)?.id;
}

export function extraPlan({ number, extra }: Amendment, topology: Topology): PlannedTrain | undefined {
  const calls = extra?.calls.map(({ station, track, arrive = '', depart = '', stops }): Call => {
    const [arriveS, departS] = [parseDayTime(arrive), parseDayTime(depart)];
    const times = stops ? { arriveS, departS } : { arriveS: arriveS ?? departS, departS: departS ?? arriveS };
    return { station, track: trackIdOf(topology, station, track), stops, ...times };
  });
  return calls && { number, class: extra?.class, destination: extra?.destination, calls, reverses: false };
}

/** Undefined for a train with no time at all. */
export function makeRun(
  plan: PlannedTrain,
  date: string,
  amendment: Amendment | undefined,
  { instantOf, topology }: { instantOf: (seconds: number) => number; topology: Topology },
): TrainRun | undefined {
  const at = (seconds: number | undefined): number | undefined =>
    seconds === undefined ? undefined : instantOf(seconds);
  const calls = plan.calls.map(({ station, place, stops, track, arriveS, departS }, index): RunCall => {
    const change = amendment?.calls.find((each) => each.call === index && each.station === station);
    return {
      station,
      place,
      stops,
      plannedTrack: track,
      arriveMs: at(arriveS),
      departMs: at(departS),
      track: (change?.track === undefined ? undefined : trackIdOf(topology, station, change.track)) ?? track,
      heldUntilMs: change?.until,
    };
  });
  const times = [
    at(plan.enters?.atS),
    ...calls.flatMap(({ arriveMs, departMs }) => [arriveMs, departMs]),
  ].filter((time) => time !== undefined);
  const [startMs] = times;
  if (startMs === undefined) return undefined;
  return {
    id: runId(date, plan.number),
    date,
    number: plan.number,
    plan,
    calls,
    startMs,
    endMs: Math.max(...times),
    cancelled: amendment?.cancelled ?? false,
    extra: amendment?.extra !== undefined,
  };
}
