import type { Fact, Instant, RunList, RunsQuery } from '@gwanje/contract';
import type { Timetable } from '@gwanje/territory';
import type { AlarmBoard } from './alarms/board';
import type { FactLog } from './fact-log';
import type { Outbox } from './outbox';
import type { Plant } from './plant';
import { Boards } from './tde/boards';
import { Codes } from './tde/codes';
import { Departures } from './tde/departures';
import { Amendments } from './timetable/amendments';
import { Entrances } from './timetable/entrances';
import { Forecast } from './timetable/forecast';
import { Progress } from './timetable/progress';
import { listRuns } from './timetable/run-list';
import { Schedule } from './timetable/schedule';
import { Timekeeper } from './timetable/timekeeper';
import { Tods } from './tods/tods';
import { TrainBook } from './trains/book';
import { Corrections } from './trains/corrections';
import { Describer } from './trains/describer';
import { type Handover, takeOver } from './trains/handover';
import { StationMessages } from './trains/station-messages';
import { Telegrams } from './trains/telegrams';
import { Ways } from './trains/ways';

/** Everything about trains, put together: their numbers, their timetable, and what passengers are told of them. */
export class Traffic {
  readonly schedule: Schedule;
  readonly progress: Progress;
  readonly book: TrainBook;
  readonly forecast: Forecast;
  readonly corrections: Corrections;
  readonly amendments: Amendments;
  readonly boards: Boards;
  private readonly describer: Describer;
  private readonly messages: StationMessages;
  private readonly telegrams: Telegrams;
  private readonly tods: Tods;
  private readonly timekeeper: Timekeeper;

  constructor(
    readonly plant: Plant,
    private readonly log: FactLog,
    alarms: AlarmBoard,
    outbox: Outbox,
    timetable: Timetable | undefined,
  ) {
    const ways = new Ways(plant);
    const codes = new Codes(plant.territory);
    const schedule = (this.schedule = new Schedule(plant, timetable));
    const progress = (this.progress = new Progress(plant, log, schedule));
    const book = (this.book = new TrainBook(
      plant,
      log,
      alarms,
      ways,
      new Entrances(plant, schedule, ways),
      progress,
    ));
    const forecast = (this.forecast = new Forecast(plant, schedule, book, progress));
    this.describer = new Describer(plant, book);
    this.messages = new StationMessages(plant, ways, outbox);
    this.corrections = new Corrections(plant, book, progress, this.messages);
    this.telegrams = new Telegrams(book, progress);
    this.tods = new Tods(plant, log, ways);
    this.amendments = new Amendments(plant, log, schedule);
    this.timekeeper = new Timekeeper(book, schedule, progress);
    this.boards = new Boards(
      plant,
      log,
      outbox,
      new Departures(plant, { schedule, progress, forecast }, codes),
      codes,
    );
  }

  resume(now: Instant): void {
    this.book.resume(now);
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
    this.timekeeper.tick(now);
    this.amendments.tick(now);
    this.settle(now);
  }

  /** Brings another timetable into force. Trains that are running keep their place in it, if it has them. */
  useTimetable(
    timetable: Timetable | undefined,
    { name, user }: { name: string; user: string },
    now: Instant,
  ): void {
    this.schedule.replace(timetable);
    this.log.add({ type: 'timetable', name, trains: timetable?.trains.length ?? 0, user }, now.wallMs);
    for (const rake of this.book.occupancy.rakes.values()) {
      const { number, temporary, run: before } = this.book.trainOf(rake);
      const run = temporary ? undefined : this.book.entrances.claim(number, now);
      if (run || before)
        this.book.write(rake, 'delayed', this.progress.startOf(run, rake.head.position, now), now);
    }
  }

  takeOver(handover: Handover, now: Instant): void {
    takeOver(this.book, this.progress, handover, now);
  }

  runs(query: RunsQuery, now: Instant): RunList {
    return listRuns(this, query, now.wallMs);
  }
}
