import type { Fact, Instant } from '@gwanje/contract';
import type { Timetable } from '@gwanje/territory';
import type { AlarmManager } from './alarms/alarm-manager';
import type { FactLog } from './fact-log';
import type { StationMessageSender } from './station-message-sender';
import type { RailwayModel } from './railway-model';
import { BoardManager } from './tde/board-manager';
import { TdeCodes } from './tde/tde-codes';
import { Departures } from './tde/departures';
import { Amendments } from './timetable/amendments';
import { EntryOrder } from './timetable/entry-order';
import { ExpectedTimes } from './timetable/expected-times';
import { RunProgress } from './timetable/run-progress';
import { Schedule } from './timetable/schedule';
import { RunMonitor } from './timetable/run-monitor';
import { Tods } from './tods/tods';
import { TrainRegistry } from './trains/train-registry';
import { NumberCorrections } from './trains/number-corrections';
import { TrainDescriber } from './trains/describer';
import { NumberMessages } from './trains/number-messages';
import { TelegramHandler } from './trains/telegram-handler';
import { TrackGraph } from './trains/track-graph';

/** Puts together the rules about trains: their numbers, the timetable and the passenger displays. */
export class Traffic {
  readonly schedule: Schedule;
  readonly progress: RunProgress;
  readonly registry: TrainRegistry;
  readonly expectedTimes: ExpectedTimes;
  readonly corrections: NumberCorrections;
  readonly amendments: Amendments;
  readonly boards: BoardManager;
  private readonly describer: TrainDescriber;
  private readonly messages: NumberMessages;
  private readonly telegrams: TelegramHandler;
  private readonly tods: Tods;
  private readonly runMonitor: RunMonitor;

  constructor(
    readonly railway: RailwayModel,
    private readonly log: FactLog,
    alarms: AlarmManager,
    messageSender: StationMessageSender,
    timetable: Timetable | undefined,
  ) {
    const trackGraph = new TrackGraph(railway);
    const codes = new TdeCodes(railway.territory);
    const schedule = (this.schedule = new Schedule(railway, timetable));
    const progress = (this.progress = new RunProgress(railway, log, schedule));
    const entryOrder = new EntryOrder(railway, schedule, trackGraph);
    const registry = new TrainRegistry(railway, log, alarms, trackGraph, entryOrder, progress);
    this.registry = registry;
    const forecast = (this.expectedTimes = new ExpectedTimes(railway, schedule, registry, progress));
    this.describer = new TrainDescriber(railway, registry);
    this.messages = new NumberMessages(railway, trackGraph, messageSender);
    this.corrections = new NumberCorrections(railway, registry, this.messages);
    this.telegrams = new TelegramHandler(registry);
    this.tods = new Tods(railway, log, trackGraph);
    this.amendments = new Amendments(railway, log, schedule);
    this.runMonitor = new RunMonitor(registry, schedule, progress);
    const departures = new Departures(railway, { schedule, progress, forecast }, codes);
    this.boards = new BoardManager(railway, log, messageSender, departures, codes);
  }

  resume(now: Instant): void {
    this.registry.resume(now);
    this.boards.resume(now);
    this.tods.resume(now);
  }

  observe(fact: Fact, now: Instant): void {
    this.schedule.observe(fact);
    this.describer.observe(fact, now);
    this.telegrams.observe(fact, now);
    this.messages.observe(fact, now);
    this.boards.observe(fact, now);
    this.tods.observe(fact, now);
  }

  /** Call after each batch of reports. */
  settle(now: Instant): void {
    this.describer.settle(now);
    this.telegrams.settle(now);
    this.boards.settle(now);
    this.tods.settle(now);
  }

  tick(now: Instant): void {
    this.runMonitor.tick(now);
    this.amendments.tick(now);
    this.settle(now);
  }

  /** Brings another timetable into force. Trains that are running keep their place in it, if it has them. */
  useTimetable(timetable: Timetable | undefined, name: string, user: string, now: Instant): void {
    this.schedule.replace(timetable);
    this.log.add({ type: 'timetable', name, trains: timetable?.trains.length ?? 0, user }, now.wallMs);
    for (const footprint of this.registry.occupancy.footprints.values()) {
      const { number, temporary, run: before } = this.registry.trainOf(footprint);
      const inRun = temporary ? { run: null, delayS: null } : this.registry.matchRun(footprint, number, now);
      if (inRun.run || before) this.registry.write(footprint, 'delayed', inRun, now);
    }
  }
}
