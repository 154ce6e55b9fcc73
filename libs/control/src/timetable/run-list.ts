import { trainNumberKey, type RunDetail, type RunList, type RunsQuery } from '@gwanje/contract';
import { addDays } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { RunProgress } from './run-progress';
import type { TrainRun } from './run';
import type { Schedule } from './schedule';

const HOUR_MS = 3_600_000;

type Period = Pick<RunsQuery, 'from' | 'to'>;

/** The runs in a period of at most two days. By default it starts an hour ago and lasts three hours. */
export function runsBetween(schedule: Schedule, period: Period, wallMs: number): TrainRun[] {
  const from = period.from ?? wallMs - HOUR_MS;
  const to = Math.min(period.to ?? from + 3 * HOUR_MS, from + 48 * HOUR_MS);
  const [first, last] = [schedule.today({ wallMs: from }), schedule.today({ wallMs: to })];
  return [-1, 0, 1, 2]
    .map((days) => addDays(first, days))
    .flatMap((day) => (day <= last ? [...schedule.day(day).values()] : []))
    .filter((run) => run.startMs <= to && run.endMs >= from);
}

/** Runs as the API gives them. */
export function listRuns(
  { railway, schedule, progress }: { railway: RailwayModel; schedule: Schedule; progress: RunProgress },
  { date, station, number, limit, ...period }: RunsQuery,
  wallMs: number,
): RunList {
  const runs = (date ? [...schedule.day(date).values()] : runsBetween(schedule, period, wallMs))
    .filter((run) => number === undefined || trainNumberKey(run.number) === trainNumberKey(number))
    .filter(({ calls }) => station === undefined || calls.some((call) => call.station === station))
    .sort((a, b) => a.startMs - b.startMs);

  const timeOf = (at: number | undefined): string | null =>
    at === undefined ? null : railway.formatTime({ wallMs: at });
  const nameOf = (code: string, id: number | undefined): string | null =>
    id === undefined ? null : railway.nameOf({ station: code, id });
  const detailOf = (run: TrainRun): RunDetail => ({
    date: run.date,
    number: run.number,
    cancelled: run.cancelled,
    extra: run.extra,
    class: run.plan.class ?? null,
    destination: progress.destinationOf(run),
    next: run.plan.next ?? null,
    calls: run.calls.map((call) => ({
      station: call.station,
      place: call.place ?? null,
      stops: call.stops,
      track: nameOf(call.station, call.track),
      plannedTrack: nameOf(call.station, call.plannedTrack),
      arrive: timeOf(call.arriveMs),
      depart: timeOf(call.departMs),
      heldUntil: timeOf(call.heldUntilMs),
    })),
  });
  return { items: runs.slice(0, limit).map(detailOf), more: runs.length > limit };
}
