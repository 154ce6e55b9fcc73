import {
  addDays,
  serviceDayClock,
  type PlannedTrain,
  StoppingPlaces,
  type Territory,
  type Timetable,
  timesOf,
  Topology,
  trainsOn,
} from '@gwanje/territory';

const DAYS_KEPT = 5;

/** One timetabled train on one service day. Its times are wall times. */
export interface TrainWorking {
  date: string;
  plan: PlannedTrain;
  startMs: number;
  endMs: number;
  wallMsOf: (seconds: number) => number;
  /** This working is formed from another. */
  formed?: true;
  /** A train has been assigned to it, or is waiting to enter as it. */
  assigned?: true;
}

/** The workings of a timetable, by service day. */
export class WorkingCalendar {
  readonly places: StoppingPlaces;
  private readonly days = new Map<string, Map<string, TrainWorking>>();

  constructor(
    private readonly territory: Territory,
    private readonly timetable: Timetable,
  ) {
    this.places = new StoppingPlaces(new Topology(territory.stations), territory.timetable);
  }

  /** A day's workings in order of their first time, with `formed` set. */
  on(date: string): TrainWorking[] {
    for (const day of [addDays(date, -1), date]) {
      for (const working of this.day(day).values()) {
        const next = this.after(working);
        if (next) next.formed = true;
      }
    }
    return [...this.day(date).values()].sort((a, b) => a.startMs - b.startMs);
  }

  after({ plan: { next }, date, startMs }: TrainWorking): TrainWorking | undefined {
    if (next === undefined) return undefined;
    const today = this.day(date).get(next);
    return today && today.endMs >= startMs ? today : this.day(addDays(date, 1)).get(next);
  }

  private day(date: string): Map<string, TrainWorking> {
    let day = this.days.get(date);
    if (day) return day;
    this.days.set(date, (day = new Map<string, TrainWorking>()));
    this.days.delete(addDays(date, -DAYS_KEPT - 2));
    const wallMsOf = serviceDayClock(date, this.territory.timeZone);
    for (const plan of trainsOn(this.timetable, date)) {
      const known = timesOf(plan).map(wallMsOf);
      const [startMs] = known;
      if (startMs !== undefined)
        day.set(plan.number, { date, plan, startMs, endMs: Math.max(...known), wallMsOf });
    }
    return day;
  }
}
