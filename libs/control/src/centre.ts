import type {
  Command,
  Fact,
  FactBody,
  FieldReport,
  Instant,
  OfferedAction,
  Order,
  StationState,
} from '@gwanje/contract';
import type { Territory } from '@gwanje/territory';
import { Desk, type Receipt, type Submission } from './commands/desk';
import { OUTCOMES } from './commands/outcomes';
import type { Recorded } from './commands/register';
import { Tracker } from './commands/tracker';
import { FactLog } from './fact-log';
import { Plant } from './plant';
import { Supervision } from './supervision';

/** What the journal holds of earlier runs. */
export interface Past {
  lastSeq: number;
  /** Where the record ends, if the last run ended without stopping. */
  crashedAt?: number;
  commands: readonly Recorded[];
  stations: ReadonlyMap<string, StationState>;
}

/** The control role's rules, whole. It is told the time, and everything it decides comes out of `takeFacts`. */
export class Centre {
  private readonly log: FactLog;
  private readonly supervision: Supervision;
  private readonly tracker: Tracker;
  private readonly desk: Desk;

  constructor(
    territory: Territory,
    private readonly version: number,
    past: Past,
    private now: Instant,
  ) {
    const plant = new Plant(territory, now.wallMs);
    this.log = new FactLog(plant.railway, past.lastSeq);
    this.supervision = new Supervision(plant, this.log, past.stations);
    this.tracker = new Tracker(plant, this.log);
    this.desk = new Desk(plant, this.tracker);
    this.log.listen((fact) => this.tracker.observe(fact, this.now));

    if (past.crashedAt !== undefined) {
      this.log.add(
        { type: 'gap', cause: 'crash', until: now.wallMs },
        Math.min(past.crashedAt + 1, now.wallMs),
      );
    }
    this.note({ type: 'server', state: 'started', territory: version }, now);
    for (const { code } of territory.stations) {
      if (!plant.linkOf(code)) this.note({ type: 'link', station: code, live: false, cause: 'noLink' }, now);
    }
    for (const recorded of past.commands) {
      this.tracker.register.put(recorded);
      if (!recorded.command.done) this.tracker.end(recorded.command, OUTCOMES.serverDown, now);
    }
  }

  report(reports: readonly FieldReport[], now: Instant): void {
    this.now = now;
    for (const report of reports) {
      if (report.type === 'delivery')
        this.tracker.delivered(report.order, report.outcome, { ...now, wallMs: report.at });
      else this.supervision.take(report, now);
    }
    this.tracker.settle(now);
  }

  submit(submission: Submission, now: Instant): Receipt {
    return this.desk.submit(submission, now);
  }

  release(id: string, recorded: boolean, now: Instant): Order | undefined {
    return this.desk.release(id, recorded, now);
  }

  offers(station: string, elementId: number | undefined): OfferedAction[] | undefined {
    return this.desk.offers(station, elementId);
  }

  command(id: string): Command | undefined {
    return this.tracker.register.get(id);
  }

  /** Records something that another role saw, such as a login. */
  note(body: FactBody, now: Instant): void {
    this.now = now;
    this.log.add(body, now.wallMs);
  }

  /** Call a few times a second. */
  tick(now: Instant): void {
    this.now = now;
    this.tracker.settle(now);
    this.supervision.recordPictures(now, 'due');
  }

  /** After facts were lost, replay knows nothing of a station until its next picture. */
  recordPictures(now: Instant): void {
    this.supervision.recordPictures(now, 'all');
  }

  stop(now: Instant): void {
    for (const { command } of this.tracker.open.values()) this.tracker.end(command, OUTCOMES.serverDown, now);
    this.note({ type: 'server', state: 'stopped', territory: this.version }, now);
  }

  takeFacts(): Fact[] {
    return this.log.take();
  }
}
