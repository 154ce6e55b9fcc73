import type { Fact, FactOf, FieldReport, Instant, StationState } from '@gwanje/contract';
import { interruptedStations, type Territory } from '@gwanje/territory';
import { passActionGate } from '../actions/action-gate';
import type { ActionContext } from '../actions/action-handlers';
import type { NewTerritory } from '../actions/actions';
import { AlarmManager } from '../alarms/alarm-manager';
import { EquipmentAlarms } from '../alarms/equipment-alarms';
import { LinkAlarms } from '../alarms/link-alarms';
import { isMomentary, SYSTEM_FAULTS, systemAlarm } from '../alarms/system-alarms';
import { AreaManager } from '../areas/area-manager';
import { UnattendedAreaMonitor } from '../areas/unattended-area-monitor';
import { Checkpointer } from '../checkpointer';
import { AutomaticCommands } from '../commands/automatic-commands';
import { CommandHandler } from '../commands/command-handler';
import { CommandTracker, type OpenCommand } from '../commands/command-tracker';
import { OUTCOMES } from '../commands/outcomes';
import { FactLog } from '../fact-log';
import { ThrowTimer } from '../maintenance/throw-timer';
import { RailwayModel } from '../railway-model';
import { ReportRecorder } from '../report-recorder';
import { StationMessageSender } from '../station-message-sender';
import { TagManager } from '../tags/tag-manager';
import { Traffic } from '../traffic';
import { placeTakeoverTrains, type Takeover } from '../trains/takeover';
import type { Dispatcher, DispatcherFactory } from './dispatcher';
import type { EffectBuffer } from './effects';
import type { CentreInput } from './inputs';
import { EMPTY_STATE, type RecoveredState } from './recovered-state';

/** A takeover stops waiting for stations that are not live by then. */
const TAKEOVER_TIMEOUT_MS = 30_000;

export interface CentreOptions {
  territory: Territory;
  /** The territory's version. */
  version: number;
  recovered: RecoveredState;
  createDispatcher: DispatcherFactory;
}

interface RulesOptions extends CentreOptions {
  effects: EffectBuffer;
  /** What a territory change keeps, besides what a restart would read from the journal. */
  carriedOver?: {
    change: Omit<FactOf<'territory'>, 'seq' | 'at'>;
    uninterrupted: ReadonlyMap<string, StationState>;
    openCommands: readonly OpenCommand[];
  };
}

/** Puts the rules for one territory together, and passes each input to them in the right order. */
export class Rules implements ActionContext {
  readonly railway: RailwayModel;
  readonly log: FactLog;
  readonly tracker: CommandTracker;
  readonly commandHandler: CommandHandler;
  readonly alarms: AlarmManager;
  readonly areas: AreaManager;
  readonly areaMonitor: UnattendedAreaMonitor;
  readonly tags: TagManager;
  readonly traffic: Traffic;
  readonly dispatcher: Dispatcher;
  /** The rules that replace these after a territory change. */
  successor?: Rules;
  private readonly checkpointer: Checkpointer;
  private readonly messageSender: StationMessageSender;
  private readonly reportRecorder: ReportRecorder;
  private readonly equipmentAlarms: EquipmentAlarms;
  private readonly linkAlarms: LinkAlarms;
  private readonly observers: { observe(fact: Fact, now: Instant): void }[];
  private pendingTakeover?: Takeover & { deadlineMs: number };

  constructor(
    private readonly options: RulesOptions,
    private now: Instant,
  ) {
    const { territory, version, recovered, effects, carriedOver } = options;
    const railway = new RailwayModel(territory, recovered.ledger, now.wallMs, carriedOver?.uninterrupted);
    this.railway = railway;
    const log = (this.log = new FactLog(railway, effects, recovered.lastSeq));
    this.reportRecorder = new ReportRecorder(railway, log, recovered.stations);
    this.checkpointer = new Checkpointer(railway, log, this.reportRecorder, version);
    this.tracker = new CommandTracker(railway, log);
    this.areas = new AreaManager(railway, log, this.tracker);
    this.commandHandler = new CommandHandler(railway, this.tracker, this.areas, effects);
    this.alarms = new AlarmManager(railway, log);
    this.areaMonitor = new UnattendedAreaMonitor(this.areas, this.alarms);
    this.tags = new TagManager(railway, log, this);
    this.equipmentAlarms = new EquipmentAlarms(railway, this.alarms);
    this.linkAlarms = new LinkAlarms(railway, this.alarms);
    this.messageSender = new StationMessageSender(railway, log, effects, `message ${recovered.lastSeq}`);
    const timetable = recovered.timetable ?? territory.timetable;
    this.traffic = new Traffic(railway, log, this.alarms, this.messageSender, timetable);
    const commands = new AutomaticCommands(railway, this.commandHandler, this.tracker, (call, at) =>
      passActionGate(this, call, at),
    );
    this.dispatcher = options.createDispatcher(this.traffic, log, commands);
    this.observers = [
      this.checkpointer,
      this.tracker,
      new ThrowTimer(log),
      this.equipmentAlarms,
      this.linkAlarms,
      this.tags,
      this.traffic,
      this.dispatcher,
    ];
    log.listen((fact) => this.notify(fact, { wallMs: fact.at, monotonicMs: this.now.monotonicMs }));
  }

  handle(input: CentreInput, now: Instant): unknown {
    const { version } = this.options;
    this.now = now;
    switch (input.type) {
      case 'start':
        return this.start(now);
      case 'stop':
        for (const { command } of this.tracker.open.values())
          this.tracker.end(command, OUTCOMES.serverDown, now);
        return this.log.add({ type: 'server', state: 'stopped', territory: version }, now.wallMs);
      case 'tick':
        return this.tick(now);
      case 'reports':
        return this.handleReports(input.reports, now);
      case 'action':
        return passActionGate(this, input.call, now);
      case 'commandStored':
        return this.commandHandler.release(input.id, input.stored, now);
      case 'presence':
        return this.areaMonitor.notePresence(input.users, now);
      case 'systemFault': {
        const alarm = systemAlarm(input.fault, input.detail);
        return input.detail === undefined ? this.alarms.clear(alarm.id, now) : this.alarms.raise(alarm, now);
      }
      case 'record':
        return this.log.add(input.fact, now.wallMs);
      case 'checkpoint':
        return this.checkpointer.recordAll(now);
      case 'takeover':
        this.pendingTakeover = { ...input.takeover, deadlineMs: now.monotonicMs + TAKEOVER_TIMEOUT_MS };
        return placeTakeoverTrains(this.traffic.registry, input.takeover, now);
    }
  }

  changeTerritory({ territory, version, timetable, reason }: NewTerritory, user: string, now: Instant): void {
    const { railway, tracker } = this;
    const interrupted = interruptedStations(railway.territory, territory);
    const kept = new Set(territory.stations.map(({ code }) => code));
    const removed = railway.territory.stations.map(({ code }) => code).filter((code) => !kept.has(code));
    for (const code of interrupted) kept.delete(code);
    const keptStates = [...kept].flatMap((code) => railway.station(code) ?? []);
    const recovered: RecoveredState = {
      lastSeq: this.log.nextSeq - 1,
      commands: tracker.recent.all(),
      stations: new Map(),
      ledger: railway.ledger.snapshot(),
      timetable,
    };
    const carriedOver = {
      change: { type: 'territory', version, interrupted, removed, user, reason } as const,
      uninterrupted: new Map(keptStates.map((state) => [state.status.code, state])),
      openCommands: [...tracker.open.values()],
    };
    this.successor = new Rules({ ...this.options, territory, version, recovered, carriedOver }, now);
    this.successor.start(now);
  }

  private start(now: Instant): void {
    const { recovered, carriedOver } = this.options;
    this.recordStart(now);
    for (const part of [this.alarms, this.equipmentAlarms, this.linkAlarms, this.areas, this.areaMonitor])
      part.resume(now);
    for (const part of [this.tags, this.traffic, this.dispatcher]) part.resume(now);
    if (carriedOver) {
      // The new rules must read these stations as if each had just become live, but history should show no such event.
      for (const [station, { status }] of carriedOver.uninterrupted) {
        if (status.live)
          this.notify({ type: 'link', station, live: true, seq: recovered.lastSeq, at: now.wallMs }, now);
      }
    } else {
      // The disk alarm is left as it is until the free space has been measured.
      for (const fault of SYSTEM_FAULTS)
        if (fault !== 'disk' && !isMomentary(fault)) this.alarms.clear(systemAlarm(fault).id, now);
      if (recovered.crashedAt !== undefined) this.alarms.raise(systemAlarm('crash'), now);
    }
    // What was recovered can be large, and is not needed again.
    this.options.recovered = EMPTY_STATE;
  }

  private recordStart(now: Instant): void {
    const { railway, log, tracker } = this;
    const { version, recovered, carriedOver } = this.options;
    const { crashedAt } = recovered;
    if (crashedAt !== undefined)
      log.add({ type: 'gap', cause: 'crash', until: now.wallMs }, Math.min(crashedAt + 1, now.wallMs));
    log.add(carriedOver?.change ?? { type: 'server', state: 'started', territory: version }, now.wallMs);
    this.checkpointer.recordAll(now);
    for (const { code: station } of railway.territory.stations) {
      if (railway.uninterrupted.has(station)) continue;
      const cause = railway.linkOf(station) ? 'starting' : 'noLink';
      if (carriedOver || cause === 'noLink')
        log.add({ type: 'link', station, live: false, cause }, now.wallMs);
    }
    for (const recorded of recovered.commands) {
      tracker.recent.put(recorded);
      if (!recorded.command.done && !carriedOver) tracker.end(recorded.command, OUTCOMES.serverDown, now);
    }
    for (const open of carriedOver?.openCommands ?? []) tracker.adopt(open, now);
  }

  private handleReports(reports: readonly FieldReport[], now: Instant): void {
    for (const report of reports) {
      const reportedAt = { ...now, wallMs: report.at };
      if (report.type !== 'delivery') this.reportRecorder.handleReport(report, now);
      else if (!this.messageSender.handleDelivery(report, reportedAt))
        this.tracker.handleDelivery(report, reportedAt);
    }
    this.tracker.settle(now);
    this.linkAlarms.settle(now);
    this.traffic.settle(now);
  }

  private tick(now: Instant): void {
    this.checkpointer.tick(now);
    this.tracker.settle(now);
    this.linkAlarms.settle(now);
    for (const part of [this.traffic, this.tags, this.dispatcher, this.areaMonitor, this.alarms])
      part.tick(now);

    const takeover = this.pendingTakeover;
    if (!takeover || (now.monotonicMs < takeover.deadlineMs && !this.railway.allLive)) return;
    for (const station of takeover.auto) {
      const request = { command: { action: 'station.on', station } } as const;
      passActionGate(this, { name: 'switchAuto', request, user: takeover.user }, now);
    }
    this.pendingTakeover = undefined;
    this.options.effects.pending.tookOver = true;
  }

  private notify(fact: Fact, now: Instant): void {
    for (const observer of this.observers) observer.observe(fact, now);
  }
}
