import { UserError } from '@gwanje/texts';
import { AUTO_USER } from '@gwanje/contract';
import type { DispatcherFactory } from '@gwanje/control';
import { TimetableRunner } from '@gwanje/simulator';
import { serviceDayClock, type PlannedTrain, type Territory, timesOf, trainsOn } from '@gwanje/territory';
import { StandInController } from './stand-in-controller';
import { delaysOf, type Disturbances, scheduleFaults, UNDISTURBED } from './disturbances';
import { Scorecard, ON_TIME_S, type UnfinishedTrain } from './scorecard';
import { Harness } from './harness';
import { type DescriberFigures, GroundTruth } from './ground-truth';

/** Time for the links to come up before the first train. */
const LEAD_MS = 300_000;
const INSPECTION_INTERVAL_MS = 30_000;
/** A rehearsal ends this long after the timetable's last time, even if trains are still running. */
const OVERRUN_MS = 48 * 3_600_000;
const LATEST_LISTED = 10;

export interface RehearsalOptions {
  createDispatcher: DispatcherFactory;
  date: string;
  seed?: number;
  /** Only the trains that start between these times of the service day, in seconds. */
  fromS?: number;
  untilS?: number;
  disturbances?: Disturbances;
  everyPoll?: boolean;
}

export interface RehearsalReport {
  trains: number;
  completed: number;
  /** Completed, and never more than a minute late. */
  onTime: number;
  meanDelayS: number;
  worstDelayS: number;
  missedStops: number;
  stuck: UnfinishedTrain[];
  latest: { number: string; delayS: number; station?: string }[];
  /** What AUTO did, and how many of its commands were not confirmed. */
  auto: { commands: number; unconfirmed: number; platformChanges: number };
  interventions: StandInController['interventions'];
  faults: number;
  describer: DescriberFigures;
  frames: number;
  date: string;
  seed: number;
  simulatedS: number;
}

/** One day of a territory's timetable, with every station in AUTO. */
export class Rehearsal {
  readonly harness: Harness;
  readonly timetabled: TimetableRunner;
  private readonly trains: PlannedTrain[];
  private readonly scorecard: Scorecard;
  private readonly groundTruth: GroundTruth;
  private readonly controller: StandInController;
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
    const wallMsOf = serviceDayClock(date, territory.timeZone);
    const startMs = wallMsOf(times[0]) - LEAD_MS;
    this.endMs = wallMsOf(times.at(-1) ?? 0) + OVERRUN_MS;

    const harnessOptions = { startMs, seed, everyPoll, createDispatcher: options.createDispatcher };
    const harness = (this.harness = new Harness({ ...territory, timetable }, harnessOptions));
    const delayMs = delaysOf(disturbances, seed);
    this.timetabled = new TimetableRunner(harness.world, timetable, { fromMs: startMs, delayMs });
    this.faults = scheduleFaults(harness, disturbances, wallMsOf);
    this.scorecard = new Scorecard(harness, this.timetabled, this.trains);
    this.groundTruth = new GroundTruth(harness, this.timetabled);
    this.controller = new StandInController(harness, this.groundTruth);
    const auto = territory.stations.map(({ code }) => code);
    const takeover = { user: 'rehearsal', atMs: startMs, awaited: [], trains: [], auto };
    harness.centre.handle({ type: 'takeover', takeover });
    harness.listeners.push((fact) => {
      if (fact.type === 'amendment' && fact.user === AUTO_USER) this.auto.platformChanges++;
      if (fact.type !== 'command' || fact.command.user !== AUTO_USER || !fact.command.done) return;
      this.auto.commands++;
      if (fact.command.status !== 'confirmed') this.auto.unconfirmed++;
    });
  }

  run(): RehearsalReport {
    const { harness, timetabled, scorecard, options } = this;
    while ((harness.world.trains.size > 0 || timetabled.expectsMore) && harness.now.wallMs < this.endMs) {
      harness.pass(INSPECTION_INTERVAL_MS);
      this.controller.inspect();
      scorecard.removeStuckTrain();
    }
    const completed = [...scorecard.all].filter(([, mark]) => mark.completed);
    const delays = completed
      .map(([number, { delayS, station }]) => ({ number, delayS, station }))
      .sort((a, b) => b.delayS - a.delayS);
    const stopsMissed = ({ number, calls }: PlannedTrain): number => {
      const mark = scorecard.all.get(number);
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
      stuck: scorecard.unfinished(),
      latest: delays.slice(0, LATEST_LISTED).filter(({ delayS }) => delayS > ON_TIME_S),
      auto: this.auto,
      interventions: this.controller.interventions,
      faults: this.faults.count,
      describer: this.groundTruth.figures,
      frames: harness.wires.reduce((sum, { frames }) => sum + frames, 0),
      date: options.date,
      seed: options.seed ?? 1,
      simulatedS: harness.now.monotonicMs / 1000,
    };
  }
}
