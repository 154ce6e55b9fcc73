import { UserError } from '@gwanje/texts';
import { AUTO_USER } from '@gwanje/contract';
import { Timetabled } from '@gwanje/simulator';
import { clockOf, type PlannedTrain, type Territory, timesOf, trainsOn } from '@gwanje/territory';
import { Controller } from './controller';
import { delaysOf, type Disturbances, scheduleFaults, UNDISTURBED } from './disturbances';
import { Marks, ON_TIME_S, type Unfinished } from './marks';
import { Stage } from './stage';
import { type DescriberFigures, Truth } from './truth';

/** Time for the links to come up before the first train. */
const LEAD_MS = 300_000;
const LOOK_EVERY_MS = 30_000;
/** However late its trains, a day ends this long after its last time. */
const OVERRUN_MS = 48 * 3_600_000;
const LATEST_LISTED = 10;

export interface RehearsalOptions {
  date: string;
  seed?: number;
  /** Only the trains that start between these times of the service day, in seconds. */
  fromS?: number;
  untilS?: number;
  disturbances?: Disturbances;
  everyPoll?: boolean;
}

export interface Report {
  trains: number;
  completed: number;
  /** Completed, and never more than a minute late. */
  onTime: number;
  meanDelayS: number;
  worstDelayS: number;
  missedStops: number;
  stuck: Unfinished[];
  latest: { number: string; delayS: number; station?: string }[];
  /** What AUTO did, and how many of its commands were not confirmed. */
  auto: { commands: number; unconfirmed: number; platformChanges: number };
  interventions: Controller['interventions'];
  faults: number;
  describer: DescriberFigures;
  frames: number;
  date: string;
  seed: number;
  simulatedS: number;
}

/** One day of a territory's timetable, with every station in AUTO. */
export class Rehearsal {
  readonly stage: Stage;
  readonly timetabled: Timetabled;
  private readonly trains: PlannedTrain[];
  private readonly marks: Marks;
  private readonly truth: Truth;
  private readonly controller: Controller;
  private readonly faults: { count: number };
  private readonly auto = { commands: 0, unconfirmed: 0, platformChanges: 0 };
  private readonly endMs: number;

  constructor(
    territory: Territory,
    private readonly options: RehearsalOptions,
  ) {
    const { date, seed = 1, fromS = 0, untilS = Infinity, disturbances = UNDISTURBED, everyPoll } = options;
    const startOf = (train: PlannedTrain): number => timesOf(train)[0] ?? fromS;
    const day = territory.timetable ? trainsOn(territory.timetable, date) : [];
    const chosen = day.filter((train) => startOf(train) >= fromS && startOf(train) < untilS);
    const numbers = new Set<string | undefined>(chosen.map(({ number }) => number));
    this.trains = chosen.map((train) => ({
      ...train,
      days: [date],
      next: numbers.has(train.next) ? train.next : undefined,
    }));
    const times = this.trains.flatMap(timesOf).sort((a, b) => a - b);
    if (times[0] === undefined) throw new UserError(`the timetable has no train to rehearse on ${date}`);
    const days = [{ name: date, weekdays: [], also: [date], except: [] }];
    const timetable = { days, classes: territory.timetable?.classes ?? [], trains: this.trains };
    const wallMsOf = clockOf(date, territory.timeZone);
    const startMs = wallMsOf(times[0]) - LEAD_MS;
    this.endMs = wallMsOf(times.at(-1) ?? 0) + OVERRUN_MS;

    const stage = (this.stage = new Stage({ ...territory, timetable }, { startMs, seed, everyPoll }));
    this.timetabled = new Timetabled(stage.world, timetable, {
      fromMs: startMs,
      delayMs: delaysOf(disturbances, seed),
    });
    this.faults = scheduleFaults(stage, disturbances, wallMsOf);
    this.marks = new Marks(stage, this.timetabled, this.trains);
    this.truth = new Truth(stage, this.timetabled);
    this.controller = new Controller(stage, this.truth);
    const auto = territory.stations.map(({ code }) => code);
    stage.centre.takeOver(
      { user: 'rehearsal', atMs: startMs, awaited: [], trains: [], auto },
      () => undefined,
      stage.now,
    );
    stage.listeners.push((fact) => {
      if (fact.type === 'amendment' && fact.user === AUTO_USER) this.auto.platformChanges++;
      if (fact.type !== 'command' || fact.command.user !== AUTO_USER || !fact.command.done) return;
      this.auto.commands++;
      if (fact.command.status !== 'confirmed') this.auto.unconfirmed++;
    });
  }

  run(): Report {
    const { stage, timetabled, marks, options } = this;
    while ((stage.world.trains.size > 0 || timetabled.expectsMore) && stage.now.wallMs < this.endMs) {
      stage.pass(LOOK_EVERY_MS);
      this.controller.look();
      marks.takeOffStuck();
    }
    const completed = [...marks.all].filter(([, mark]) => mark.completed);
    const delays = completed
      .map(([number, { delayS, station }]) => ({ number, delayS, station }))
      .sort((a, b) => b.delayS - a.delayS);
    const stopsMissed = ({ number, calls }: PlannedTrain): number => {
      const mark = marks.all.get(number);
      return mark?.completed ? Math.max(0, calls.filter(({ stops }) => stops).length - mark.stops) : 0;
    };
    return {
      trains: this.trains.length,
      completed: completed.length,
      onTime: delays.filter(({ delayS }) => delayS <= ON_TIME_S).length,
      meanDelayS: Math.round(
        delays.reduce((sum, { delayS }) => sum + delayS, 0) / Math.max(1, delays.length),
      ),
      worstDelayS: delays[0]?.delayS ?? 0,
      missedStops: this.trains.reduce((sum, train) => sum + stopsMissed(train), 0),
      stuck: marks.unfinished(),
      latest: delays.slice(0, LATEST_LISTED).filter(({ delayS }) => delayS > ON_TIME_S),
      auto: this.auto,
      interventions: this.controller.interventions,
      faults: this.faults.count,
      describer: this.truth.figures,
      frames: stage.wires.reduce((sum, { frames }) => sum + frames, 0),
      ...{ date: options.date, seed: options.seed ?? 1, simulatedS: stage.now.monotonicMs / 1000 },
    };
  }
}
