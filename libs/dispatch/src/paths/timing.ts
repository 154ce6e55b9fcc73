import type { Run } from '@gwanje/control';
import type { Duty } from './goals';
import type { Journey } from './journey';
import type { Spot } from './stretch';

export interface CallTimes {
  arriveMs: number;
  departMs: number;
}

/** When a train's head is on one track of its journey. */
export interface Passage {
  spot: Spot;
  /** The index of its leg. */
  leg: number;
  inMs: number;
  outMs: number;
  /** The calls made there: two where it ends one run and begins the next. */
  duties: Duty[];
}

const held = new WeakMap<Run, (CallTimes | undefined)[]>();

/** The timetable's times, put back from each hold on. Trains keep the order of these. */
export function plannedTimes({ run, index }: Duty): CallTimes | undefined {
  let times = held.get(run);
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
    held.set(run, times);
  }
  return times[index];
}

/** Spreads the times of a journey's calls over its tracks. With `fromMs`, the train is on the first at that time. */
export function passagesOf(
  journey: Journey,
  timesOf: (duty: Duty) => CallTimes | undefined,
  fromMs?: number,
): Passage[] {
  const passages: Passage[] = [];
  for (const [leg, { move }] of journey.legs.entries()) {
    for (const [index, spot] of move.spots.entries()) {
      const duties = move.visits.flatMap((visit) => (visit.spot === index && journey.dutyOf(visit)) || []);
      const last = passages.at(-1);
      if (last?.spot.key === spot.key) last.duties.push(...duties);
      else passages.push({ spot, leg, inMs: NaN, outMs: NaN, duties });
    }
  }
  const { speedMps } = journey.traveller;
  const runningMs = ({ spot }: Passage): number => (1000 * spot.lengthM) / Math.min(spot.speedMps, speedMps);
  const lay = (part: Passage[], startMs: number, slowness: number): void => {
    for (const passage of part) {
      passage.inMs = startMs;
      passage.outMs = startMs += runningMs(passage) * slowness;
    }
  };

  let [from, lastMs] = [0, fromMs];
  for (const [index, passage] of passages.entries()) {
    const times = passage.duties.flatMap((duty) => timesOf(duty) ?? []);
    if (!times[0]) continue;
    const part = passages.slice(from, index + 1);
    const leastMs = part.reduce((sum, each) => sum + runningMs(each), 0);
    const startMs = lastMs ?? times[0].arriveMs - leastMs;
    lay(part, startMs, Math.max(1, (times[0].arriveMs - startMs) / leastMs || 1));
    lastMs = passage.outMs = Math.max(passage.outMs, ...times.map(({ departMs }) => departMs));
    from = index + 1;
  }
  // With no time to go by, it is planned for when it can come.
  lay(passages.slice(from), lastMs ?? journey.legs[0]?.etaMs ?? 0, 1);
  return passages;
}
