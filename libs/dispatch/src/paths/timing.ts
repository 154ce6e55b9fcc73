import type { TrainRun } from '@gwanje/control';
import type { PendingCall } from './goals';
import type { Journey } from './journey';
import type { TrackRun } from './signal-section';

export interface CallTimes {
  arriveMs: number;
  departMs: number;
}

/** When a train's head is on one track of its journey. */
export interface TrackPassage {
  trackRun: TrackRun;
  /** The index of its leg. */
  leg: number;
  inMs: number;
  outMs: number;
  /** The calls made there. There are two where one run ends and the next begins. */
  pendingCalls: PendingCall[];
}

const plannedTimesCache = new WeakMap<TrainRun, (CallTimes | undefined)[]>();

/** A call's timetabled times, delayed by any earlier hold. AUTO keeps trains in the order of these times. */
export function plannedTimes({ run, index }: PendingCall): CallTimes | undefined {
  let times = plannedTimesCache.get(run);
  if (!times) {
    let lateMs = 0;
    times = run.calls.map(({ departMs: out, arriveMs = out, heldUntilMs = -Infinity }) => {
      const departMs = out ?? arriveMs;
      if (arriveMs === undefined || departMs === undefined) {
        return heldUntilMs > 0 ? { arriveMs: heldUntilMs, departMs: heldUntilMs } : undefined;
      }
      const arrival = arriveMs + lateMs;
      lateMs = Math.max(0, Math.max(arrival, heldUntilMs) - departMs);
      return { arriveMs: arrival, departMs: departMs + lateMs };
    });
    plannedTimesCache.set(run, times);
  }
  return times[index];
}

/** Spreads the times of a journey's calls over its tracks. With `fromMs`, the train is on the first at that time. */
export function passagesOf(
  journey: Journey,
  timesOf: (pendingCall: PendingCall) => CallTimes | undefined,
  fromMs?: number,
): TrackPassage[] {
  const passages: TrackPassage[] = [];
  for (const [leg, { move }] of journey.legs.entries()) {
    for (const [index, trackRun] of move.trackRuns.entries()) {
      const pendingCalls = move.visits.flatMap(
        (visit) => (visit.trackIndex === index && journey.callOf(visit)) || [],
      );
      const last = passages.at(-1);
      if (last?.trackRun.key === trackRun.key) last.pendingCalls.push(...pendingCalls);
      else passages.push({ trackRun, leg, inMs: NaN, outMs: NaN, pendingCalls });
    }
  }
  const { speedMps } = journey.trainInfo;
  const runningMs = ({ trackRun }: TrackPassage): number =>
    (1000 * trackRun.lengthM) / Math.min(trackRun.speedMps, speedMps);
  const assignTimes = (part: TrackPassage[], startMs: number, slowness: number): void => {
    for (const passage of part) {
      passage.inMs = startMs;
      passage.outMs = startMs += runningMs(passage) * slowness;
    }
  };

  let [from, lastMs] = [0, fromMs];
  for (const [index, passage] of passages.entries()) {
    const times = passage.pendingCalls.flatMap((pendingCall) => timesOf(pendingCall) ?? []);
    if (!times[0]) continue;
    const part = passages.slice(from, index + 1);
    const minMs = part.reduce((sum, each) => sum + runningMs(each), 0);
    const startMs = lastMs ?? times[0].arriveMs - minMs;
    assignTimes(part, startMs, Math.max(1, (times[0].arriveMs - startMs) / minMs || 1));
    lastMs = passage.outMs = Math.max(passage.outMs, ...times.map(({ departMs }) => departMs));
    from = index + 1;
  }
  // The tracks after the last timed call are passed at full speed.
  assignTimes(passages.slice(from), lastMs ?? journey.legs[0]?.etaMs ?? 0, 1);
  return passages;
}
