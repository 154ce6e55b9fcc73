import type {
  Fact,
  FactBody,
  FieldReport,
  Instant,
  LedgerSnapshot,
  Order,
  StationState,
} from '@gwanje/contract';
import { interruptedStations, type Territory, type Timetable } from '@gwanje/territory';
import { AlarmBoard } from './alarms/board';
import { EquipmentAlarms } from './alarms/equipment';
import { LinkAlarms } from './alarms/links';
import { isMomentary, SYSTEM_FAULTS, systemCause, type SystemFault } from './alarms/system';
import { Areas } from './areas/areas';
import { Lookout } from './areas/lookout';
import { Automation } from '@gwanje/dispatch';
import { Checkpoints } from './checkpoints';
import { Desk } from './commands/desk';
import { OUTCOMES } from './commands/outcomes';
import type { Recorded } from './commands/register';
import { Tracker } from './commands/tracker';
import { FactLog } from './fact-log';
import { Outbox } from './outbox';
import { Plant } from './plant';
import type { Inheritance, Succession } from './succession';
import { Supervision } from './supervision';
import { Tags } from './tags/tags';
import { ThrowTimer } from './throws';
import { Traffic } from './traffic';
import type { Handover } from './trains/handover';

/** A station that is not live by then is not waited for. */
const HANDOVER_WITHIN_MS = 30_000;

/** What the journal holds of earlier runs. */
export interface Past {
  lastSeq: number;
  /** Where the record ends, if the last run ended without stopping. */
  crashedAt?: number;
  commands: readonly Recorded[];
  stations: ReadonlyMap<string, StationState>;
  ledger: LedgerSnapshot;
  /** One that was imported, and stands in for the territory's own. */
  timetable?: Timetable;
  /** Only where the run goes on, under another territory. */
  inheritance?: Inheritance;
}

/** The control role's rules, whole. It is told the time, and everything it decides comes out of `takeFacts`. */
export class Centre {
  readonly desk: Desk;
  readonly alarms: AlarmBoard;
  readonly checkpoints: Checkpoints;
  readonly traffic: Traffic;
  readonly automation: Automation;
  readonly areas: Areas;
  readonly lookout: Lookout;
  readonly tags: Tags;
  readonly plant: Plant;
  private readonly outbox: Outbox;
  private readonly log: FactLog;
  private readonly supervision: Supervision;
  private readonly tracker: Tracker;
  private readonly linkAlarms: LinkAlarms;
  private takingOver?: { byMs: number; handover: Handover; onTaken: () => void };

  constructor(
    territory: Territory,
    readonly version: number,
    past: Past,
    private now: Instant,
  ) {
    const { inheritance } = past;
    const plant = (this.plant = new Plant(territory, past.ledger, now.wallMs, inheritance?.unbroken));
    const log = (this.log = new FactLog(plant, past.lastSeq));
    this.supervision = new Supervision(plant, log, past.stations);
    this.checkpoints = new Checkpoints(plant, log, this.supervision, version);
    this.tracker = new Tracker(plant, log);
    this.areas = new Areas(plant, log, this.tracker);
    this.desk = new Desk(plant, this.tracker, this.areas);
    this.alarms = new AlarmBoard(plant, log);
    this.lookout = new Lookout(this.areas, this.alarms);
    this.tags = new Tags(plant, log, this);
    this.linkAlarms = new LinkAlarms(plant, this.alarms);
    this.outbox = new Outbox(plant, log, `message ${past.lastSeq}`);
    this.traffic = new Traffic(plant, log, this.alarms, this.outbox, past.timetable ?? territory.timetable);
    this.automation = new Automation(this.traffic, log, this.desk, this.areas);
    const equipmentAlarms = new EquipmentAlarms(plant, this.alarms);

    const observers: { observe(fact: Fact, now: Instant): void }[] = [
      ...[this.checkpoints, this.tracker, new ThrowTimer(log)],
      ...[equipmentAlarms, this.linkAlarms, this.tags, this.traffic, this.automation],
    ];
    log.listen((fact) => {
      const then = { wallMs: fact.at, monotonicMs: this.now.monotonicMs };
      for (const observer of observers) observer.observe(fact, then);
    });

    this.recordStart(plant, past, now);
    for (const part of [this.alarms, equipmentAlarms, this.linkAlarms, this.areas, this.lookout, this.tags])
      part.resume(now);
    this.traffic.resume(now);
    this.automation.resume(now);
    if (inheritance) {
      // The rules take stock of these as of a station that goes live, but nothing happened that history should tell.
      for (const [station, { status }] of inheritance.unbroken) {
        const fact: Fact = { type: 'link', station, live: true, seq: past.lastSeq, at: now.wallMs };
        if (status.live) for (const observer of observers) observer.observe(fact, now);
      }
      return;
    }
    // Whether the disk is still low is for its first reading to say.
    for (const fault of SYSTEM_FAULTS)
      if (fault !== 'disk' && !isMomentary(fault)) this.setFault(fault, undefined, now);
    if (past.crashedAt !== undefined) this.alarms.raise(systemCause('crash'), now);
  }

  report(reports: readonly FieldReport[], now: Instant): void {
    this.now = now;
    for (const report of reports) {
      const then = { ...now, wallMs: report.at };
      if (report.type !== 'delivery') this.supervision.take(report, now);
      else if (!this.outbox.delivered(report, then)) this.tracker.delivered(report, then);
    }
    this.tracker.settle(now);
    this.linkAlarms.settle(now);
    this.traffic.settle(now);
  }

  /** Records something that another role saw, such as a login. */
  note(body: FactBody, now: Instant): void {
    this.now = now;
    this.log.add(body, now.wallMs);
  }

  /** Raises an alarm about Gwanje itself or, with no detail, clears it. */
  setFault(fault: SystemFault, detail: string | undefined, now: Instant): void {
    const cause = systemCause(fault, detail);
    if (detail === undefined) this.alarms.clear(cause.id, now);
    else this.alarms.raise(cause, now);
  }

  /** Call a few times a second. */
  tick(now: Instant): void {
    this.now = now;
    this.checkpoints.tick(now);
    this.tracker.settle(now);
    this.linkAlarms.settle(now);
    this.traffic.tick(now);
    this.tags.tick(now);
    this.automation.tick(now);
    this.lookout.tick(now);
    this.alarms.tick(now);
    if (this.takingOver && (now.monotonicMs >= this.takingOver.byMs || this.traffic.plant.allLive)) {
      const { handover, onTaken } = this.takingOver;
      for (const station of handover.auto)
        this.automation.auto.apply({ action: 'station.on', station }, handover.user, now);
      onTaken();
      this.takingOver = undefined;
    }
  }

  /** Takes the trains' numbers from those who worked the railway before, and says when it has seen every station. */
  takeOver(handover: Handover, onTaken: () => void, now: Instant): void {
    this.traffic.takeOver(handover, now);
    this.takingOver = { byMs: now.monotonicMs + HANDOVER_WITHIN_MS, handover, onTaken };
  }

  stop(now: Instant): void {
    for (const { command } of this.tracker.open.values()) this.tracker.end(command, OUTCOMES.serverDown, now);
    this.note({ type: 'server', state: 'stopped', territory: this.version }, now);
  }

  /** Gives the centre that carries on from this one under another territory. Take this one's facts first. */
  succeededBy({ territory, version, timetable, user, reason }: Succession, now: Instant): Centre {
    const { plant, tracker } = this;
    const interrupted = interruptedStations(plant.territory, territory);
    const kept = new Set(territory.stations.map(({ code }) => code));
    const removed = plant.territory.stations.map(({ code }) => code).filter((code) => !kept.has(code));
    for (const code of interrupted) kept.delete(code);
    const unbroken = new Map(
      [...kept].flatMap((code) => plant.station(code) ?? []).map((s) => [s.status.code, s]),
    );
    const change = { type: 'territory', version, interrupted, removed, user, reason } as const;
    const past: Past = {
      lastSeq: this.log.nextSeq - 1,
      commands: tracker.register.all(),
      stations: new Map(),
      ledger: plant.ledger.snapshot(),
      timetable,
      inheritance: { change, unbroken, open: [...tracker.open.values()] },
    };
    return new Centre(territory, version, past, now);
  }

  takeFacts(): Fact[] {
    return this.log.take();
  }

  /** Train-number and TDE messages. They are to be sent once the facts before them are on disk. */
  takeOrders(): Order[] {
    return this.outbox.take();
  }

  /** The IDs of commands that AUTO and the stacks have given. Each is for `desk.release`, once the facts are on disk. */
  takeQueued(): string[] {
    return this.automation.commands.take();
  }

  private recordStart(plant: Plant, { crashedAt, commands, inheritance }: Past, now: Instant): void {
    if (crashedAt !== undefined) {
      this.log.add({ type: 'gap', cause: 'crash', until: now.wallMs }, Math.min(crashedAt + 1, now.wallMs));
    }
    this.note(inheritance?.change ?? { type: 'server', state: 'started', territory: this.version }, now);
    this.checkpoints.recordAll(now);
    for (const { code: station } of plant.territory.stations) {
      if (plant.unbroken.has(station)) continue;
      const cause = plant.linkOf(station) ? 'starting' : 'noLink';
      if (inheritance || cause === 'noLink') this.note({ type: 'link', station, live: false, cause }, now);
    }
    for (const recorded of commands) {
      this.tracker.register.put(recorded);
      if (!recorded.command.done && !inheritance)
        this.tracker.end(recorded.command, OUTCOMES.serverDown, now);
    }
    for (const open of inheritance?.open ?? []) this.tracker.adopt(open, now);
  }
}
