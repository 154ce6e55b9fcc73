import { type Fact, formatTime, type Instant, trainNumberKey, type Train } from '@gwanje/contract';
import { addDays, serviceDayClock, type PlannedTrain, type Timetable, trainsOn } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { extraPlan, makeRun, type TrainRun, runId } from './run';

const MAX_CACHED_DAYS = 8;
/** A train number that appears further than this from its run's times is not matched to that run. */
const MAX_RUN_OFFSET_MS = 6 * 3_600_000;

type DayClock = ReturnType<typeof serviceDayClock>;

/** The timetable in force and the day's changes to it, as runs. */
export class Schedule {
  private readonly days = new Map<string, Map<string, TrainRun>>();
  private date = { minute: NaN, text: '' };
  private currentRuns?: { today: string; runs: TrainRun[] };

  constructor(
    private readonly railway: RailwayModel,
    public timetable: Timetable | undefined,
  ) {}

  replace(timetable: Timetable | undefined): void {
    this.timetable = timetable;
    this.days.clear();
    this.currentRuns = undefined;
  }

  observe(fact: Fact): void {
    if (fact.type !== 'amendment') return;
    const { date, number, extra } = fact.amendment;
    const runs = this.days.get(date);
    const before = runs?.get(trainNumberKey(number));
    const after =
      before && !extra
        ? this.makeRun(before.plan, date, serviceDayClock(date, this.railway.territory.timeZone))
        : undefined;
    // Replace only the changed run, since AUTO changes many platforms on a busy day and rebuilding the day is slow.
    if (after) runs?.set(trainNumberKey(number), after);
    else this.days.delete(date);
    this.currentRuns = after &&
      this.currentRuns && {
        ...this.currentRuns,
        runs: this.currentRuns.runs.map((run) => (run.id === after.id ? after : run)),
      };
  }

  today({ wallMs }: Pick<Instant, 'wallMs'>): string {
    const minute = Math.floor(wallMs / 60_000);
    if (this.date.minute !== minute)
      this.date = { minute, text: formatTime(wallMs, this.railway.territory.timeZone).slice(0, 10) };
    return this.date.text;
  }

  /** A day's runs, by `trainNumberKey`. */
  day(date: string): ReadonlyMap<string, TrainRun> {
    let runs = this.days.get(date);
    if (runs) return runs;
    this.days.set(date, (runs = this.buildDay(date)));
    // The days around today are kept, as their runs are in use.
    const inUse = [-1, 0, 1].map((days) => this.currentRuns && addDays(this.currentRuns.today, days));
    for (const oldest of this.days.keys())
      if (this.days.size > MAX_CACHED_DAYS && !inUse.includes(oldest)) this.days.delete(oldest);
    return runs;
  }

  /** The runs of yesterday, today and tomorrow, by start time. It is the same array until one of them changes. */
  runsAround(now: Instant): readonly TrainRun[] {
    const today = this.today(now);
    if (this.currentRuns?.today !== today) {
      const runs = [-1, 0, 1].flatMap((days) => [...this.day(addDays(today, days)).values()]);
      this.currentRuns = { today, runs: runs.sort((a, b) => a.startMs - b.startMs) };
    }
    return this.currentRuns.runs;
  }

  run(date: string, number: string): TrainRun | undefined {
    return this.day(date).get(trainNumberKey(number));
  }

  runOf({ run, number }: Train): TrainRun | undefined {
    return run ? this.run(run.date, number) : undefined;
  }

  /** The run of a number that is nearest to a time. */
  nearest(number: string, wallMs: number, withinMs = MAX_RUN_OFFSET_MS): TrainRun | undefined {
    const offMs = ({ startMs, endMs }: TrainRun): number => Math.max(0, startMs - wallMs, wallMs - endMs);
    const runs = [-1, 0, 1].flatMap((days) => this.run(addDays(this.today({ wallMs }), days), number) ?? []);
    return runs.filter((run) => offMs(run) <= withinMs).sort((a, b) => offMs(a) - offMs(b))[0];
  }

  /** The run that this run's train works next. */
  nextRun({ plan, date, startMs }: TrainRun): TrainRun | undefined {
    const { next } = plan;
    if (next === undefined) return undefined;
    const sameDay = this.run(date, next);
    return sameDay && sameDay.endMs >= startMs ? sameDay : this.run(addDays(date, 1), next);
  }

  private makeRun(plan: PlannedTrain, date: string, instantOf: DayClock): TrainRun | undefined {
    const { ledger, topology } = this.railway;
    return makeRun(plan, date, ledger.of('amendment').get(runId(date, plan.number)), { instantOf, topology });
  }

  private buildDay(date: string): Map<string, TrainRun> {
    const { ledger, topology, territory } = this.railway;
    const amendments = ledger.of('amendment');
    const extras = [...amendments.values()].flatMap(
      (each) => (each.date === date && extraPlan(each, topology)) || [],
    );
    const instantOf = serviceDayClock(date, territory.timeZone);
    const runs = new Map<string, TrainRun>();
    for (const plan of [...(this.timetable ? trainsOn(this.timetable, date) : []), ...extras]) {
      const run = this.makeRun(plan, date, instantOf);
      if (run) runs.set(trainNumberKey(plan.number), run);
    }
    return runs;
  }
}
