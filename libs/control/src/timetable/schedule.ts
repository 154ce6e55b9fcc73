import { type Fact, formatTime, type Instant, numberKey, type Train } from '@gwanje/contract';
import { addDays, clockOf, type Timetable, trainsOn } from '@gwanje/territory';
import type { Plant } from '../plant';
import { extraPlan, makeRun, type Run, runId } from './run';

const MOST_DAYS_HELD = 8;
/** A number that turns up further than this from its run's times is not that run. */
const NEAR_MS = 6 * 3_600_000;

/** The timetable in force and the day's changes to it, as runs. */
export class Schedule {
  private readonly days = new Map<string, Map<string, Run>>();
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
    this.days.delete(fact.amendment.date);
    this.latest = undefined;
  }

  today({ wallMs }: Pick<Instant, 'wallMs'>): string {
    return formatTime(wallMs, this.plant.territory.timeZone).slice(0, 10);
  }

  /** By `numberKey`. */
  day(date: string): ReadonlyMap<string, Run> {
    const runs = this.days.get(date) ?? this.build(date);
    this.days.delete(date);
    this.days.set(date, runs);
    for (const oldest of this.days.keys()) if (this.days.size > MOST_DAYS_HELD) this.days.delete(oldest);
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
    return [date, addDays(date, 1)]
      .map((day) => this.run(day, next))
      .find((run) => run && run.endMs >= startMs);
  }

  private build(date: string): Map<string, Run> {
    const { ledger, topology, territory } = this.plant;
    const amendments = ledger.of('amendment');
    const extras = [...amendments.values()].flatMap(
      (each) => (each.date === date && extraPlan(each, topology)) || [],
    );
    const context = { instantOf: clockOf(date, territory.timeZone), topology };
    const runs = new Map<string, Run>();
    for (const plan of [...(this.timetable ? trainsOn(this.timetable, date) : []), ...extras]) {
      const run = makeRun(plan, date, amendments.get(runId(date, plan.number)), context);
      if (run) runs.set(numberKey(plan.number), run);
    }
    return runs;
  }
}
