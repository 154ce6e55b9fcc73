import { type Fact, formatTime, type Instant, numberKey, type Train } from '@gwanje/contract';
import { addDays, clockOf, type PlannedTrain, type Timetable, trainsOn } from '@gwanje/territory';
import type { Plant } from '../plant';
import { extraPlan, makeRun, type Run, runId } from './run';

const MOST_DAYS_HELD = 8;
/** A number that turns up further than this from its run's times is not that run. */
const NEAR_MS = 6 * 3_600_000;

/** The timetable in force and the day's changes to it, as runs. */
export class Schedule {
  private readonly days = new Map<string, Map<string, Run>>();
  private date = { minute: NaN, text: '' };
  private latest?: { today: string; runs: Run[] };

  constructor(
    private readonly plant: Plant,
    public timetable: Timetable | undefined,
  ) {}

  replace(timetable: Timetable | undefined): void {
    this.timetable = timetable;
    this.days.clear();
    this.latest = undefined;
  }

  observe(fact: Fact): void {
    if (fact.type !== 'amendment') return;
    const { date, number, extra } = fact.amendment;
    const runs = this.days.get(date);
    const before = runs?.get(numberKey(number));
    const after =
      before && !extra
        ? this.make(before.plan, date, clockOf(date, this.plant.territory.timeZone))
        : undefined;
    // On a busy day AUTO changes many platforms, and the other runs stay as they are.
    if (after) runs?.set(numberKey(number), after);
    else this.days.delete(date);
    this.latest = after &&
      this.latest && {
        ...this.latest,
        runs: this.latest.runs.map((run) => (run.id === after.id ? after : run)),
      };
  }

  today({ wallMs }: Pick<Instant, 'wallMs'>): string {
    const minute = Math.floor(wallMs / 60_000);
    if (this.date.minute !== minute)
      this.date = { minute, text: formatTime(wallMs, this.plant.territory.timeZone).slice(0, 10) };
    return this.date.text;
  }

  /** By `numberKey`. */
  day(date: string): ReadonlyMap<string, Run> {
    let runs = this.days.get(date);
    if (runs) return runs;
    this.days.set(date, (runs = this.build(date)));
    // The days around today are kept, as their runs are in use.
    const inUse = [-1, 0, 1].map((days) => this.latest && addDays(this.latest.today, days));
    for (const oldest of this.days.keys())
      if (this.days.size > MOST_DAYS_HELD && !inUse.includes(oldest)) this.days.delete(oldest);
    return runs;
  }

  /** Yesterday's, today's and tomorrow's, by their first time. It is the same array until any of that changes. */
  around(now: Instant): readonly Run[] {
    const today = this.today(now);
    if (this.latest?.today !== today) {
      const runs = [-1, 0, 1].flatMap((days) => [...this.day(addDays(today, days)).values()]);
      this.latest = { today, runs: runs.sort((a, b) => a.startMs - b.startMs) };
    }
    return this.latest.runs;
  }

  run(date: string, number: string): Run | undefined {
    return this.day(date).get(numberKey(number));
  }

  runOf({ run, number }: Train): Run | undefined {
    return run ? this.run(run.date, number) : undefined;
  }

  /** The run of a number that is nearest to a time. */
  nearest(number: string, wallMs: number, withinMs = NEAR_MS): Run | undefined {
    const offMs = ({ startMs, endMs }: Run): number => Math.max(0, startMs - wallMs, wallMs - endMs);
    const runs = [-1, 0, 1].flatMap((days) => this.run(addDays(this.today({ wallMs }), days), number) ?? []);
    return runs.filter((run) => offMs(run) <= withinMs).sort((a, b) => offMs(a) - offMs(b))[0];
  }

  /** The run that one forms at its end. */
  after({ plan, date, startMs }: Run): Run | undefined {
    const { next } = plan;
    if (next === undefined) return undefined;
    const sameDay = this.run(date, next);
    return sameDay && sameDay.endMs >= startMs ? sameDay : this.run(addDays(date, 1), next);
  }

  private make(plan: PlannedTrain, date: string, instantOf: (seconds: number) => number): Run | undefined {
    const { ledger, topology } = this.plant;
    return makeRun(plan, date, ledger.of('amendment').get(runId(date, plan.number)), { instantOf, topology });
  }

  private build(date: string): Map<string, Run> {
    const { ledger, topology, territory } = this.plant;
    const amendments = ledger.of('amendment');
    const extras = [...amendments.values()].flatMap(
      (each) => (each.date === date && extraPlan(each, topology)) || [],
    );
    const instantOf = clockOf(date, territory.timeZone);
    const runs = new Map<string, Run>();
    for (const plan of [...(this.timetable ? trainsOn(this.timetable, date) : []), ...extras]) {
      const run = this.make(plan, date, instantOf);
      if (run) runs.set(numberKey(plan.number), run);
    }
    return runs;
  }
}
