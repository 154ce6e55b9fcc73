import { type FactBody, type FieldReport, isRefusal, type NodeStatus } from '@gwanje/contract';
import {
  type ActionCall,
  type ActionResult,
  CentreHost,
  findOrphans,
  QUERY_NAMES,
  type RecoveredState,
  type SystemFault,
} from '@gwanje/control';
import { createDispatcher } from '@gwanje/dispatch';
import { type Database, type JournalHealth, Timetables } from '@gwanje/store';
import { ACTION_MESSAGES, type BusAction, decodeAction, encodeResult } from '../common/bus/action-messages';
import { type Answer, type Asked, type Bus, Unanswered } from '../common/bus/bus';
import { now } from '@gwanje/field';
import type { Log } from '../common/log';
import type { SimulatedRailway } from '../common/simulated-railway';
import type { TerritoryKeeper } from '../common/territory/keeper';
import { importedTimetable } from '../common/imported-timetable';
import { Lateness } from './lateness';
import type { Recorder } from './recorder';

const TICK_MS = 200;

export interface ControlParts {
  territories: TerritoryKeeper;
  database: Database;
  journal: Recorder;
  bus: Bus;
  log: Log;
  simulated?: SimulatedRailway;
}

/** Hosts the centre in the server: it gives it the real clock, the journal and the bus. */
export class ControlRole {
  private readonly centre: CentreHost;
  private readonly journal: Recorder;
  private readonly timer: NodeJS.Timeout;
  private readonly lateness = new Lateness();
  private version: number;
  private seq = 0;
  private stopped = false;
  private overflowing = false;

  constructor(
    recovered: RecoveredState,
    private readonly parts: ControlParts,
  ) {
    const { territories, journal, bus, simulated } = parts;
    const { territory, version } = territories.current;
    this.journal = journal;
    this.version = version;
    const centre = (this.centre = new CentreHost(
      { territory, version, recovered, createDispatcher },
      {
        now,
        record: (facts) => {
          this.seq = facts.at(-1)?.seq ?? this.seq;
          journal.append(facts);
          bus.publish('facts', facts);
        },
        whenStored: (callback) =>
          void journal.durable().then(
            () => callback(true),
            () => callback(false),
          ),
        send: (order) => bus.publish('orders', order),
        withdraw: (ids) => bus.publish('withdrawals', ids),
        onTookOver: () => simulated?.release(),
      },
    ));
    this.takeOverSimulated();
    bus.subscribe('reports', (reports) => this.handleReports(reports));
    bus.subscribe('notes', (request) =>
      centre.perform({ name: 'recordAccountEvent', request, user: request.user ?? '', rights: [] }),
    );
    bus.subscribe('presence', (users) => centre.handle({ type: 'presence', users }));
    bus.answer('caughtUp', () => journal.caughtUp());
    bus.answer('useTerritory', (change) => this.useTerritory(change));
    for (const name of QUERY_NAMES) bus.answer(name, (query) => centre.query(name, query));
    for (const name of Object.keys(ACTION_MESSAGES) as BusAction[]) {
      bus.answer(ACTION_MESSAGES[name][0], async (message) =>
        encodeResult(name, await this.perform(decodeAction(name, message))),
      );
    }
    journal.onHealth = (health) => this.takeHealth(health);
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  get journalStatus(): NonNullable<NodeStatus['journal']> {
    const { health, storedSeq, spooledBytes: spoolBytes } = this.journal;
    const { databaseFault = null, spoolFault = null, overflowing } = health;
    return {
      seq: this.seq,
      lag: Math.max(0, this.seq - storedSeq),
      spoolBytes,
      databaseFault,
      spoolFault,
      overflowing,
    };
  }

  record(fact: FactBody): void {
    this.centre.handle({ type: 'record', fact });
  }

  /** Raises an alarm about Gwanje itself or, with no detail, clears it. */
  setFault(fault: SystemFault, detail: string | undefined): void {
    this.centre.handle({ type: 'systemFault', fault, detail });
  }

  stop(): void {
    this.centre.handle({ type: 'stop' });
    this.abandon();
  }

  /** Stops without recording it, as when another node has taken control. */
  abandon(): void {
    clearInterval(this.timer);
    this.centre.close();
    this.stopped = true;
  }

  private handleReports(reports: readonly FieldReport[]): void {
    if (this.lateness.note(reports, now())) this.setFault('behind', '');
    this.centre.handle({ type: 'reports', reports });
  }

  private tick(): void {
    if (this.lateness.isOver(now())) this.setFault('behind', undefined);
    this.centre.handle({ type: 'tick' });
  }

  /** Answers once the action is on disk. If the disk fails, a command is not sent, but any other action stands. */
  private async perform(call: ActionCall): Promise<unknown> {
    if (this.stopped) throw new Unanswered('unheard');
    const result = this.centre.perform(call);
    await this.journal.durable().catch(() => {
      // The next node in control knows only what reached the journal, and this may not have.
      if (this.stopped) throw new Unanswered('unknown');
    });
    if (call.name !== 'submitCommand' || isRefusal(result)) return result;
    // The command has been sent or has failed in the meantime.
    const { command, repeated } = result as ActionResult<'submitCommand'>;
    return { command: this.centre.query('command', command.id) ?? command, repeated };
  }

  private async useTerritory({
    version,
    replaces,
    reason,
    user,
    rights,
  }: Asked<'useTerritory'>): Promise<Answer<'useTerritory'>> {
    const { territories, database, simulated } = this.parts;
    const next = await territories.read(version);
    const imported = next && (await importedTimetable(new Timetables(database), next.territory));
    if (!next || this.stopped || this.version !== replaces) return { orphans: [] };
    const orphans = findOrphans(this.centre.query('ledger', null), next.territory);
    if (orphans.length > 0) return { orphans };
    const territory = simulated ? await simulated.restart(next.territory) : next.territory;
    territories.keep({ version, territory });
    this.version = version;
    const request = { version, territory, timetable: imported?.timetable, reason };
    const stored = this.perform({ name: 'changeTerritory', request, user, rights });
    this.takeOverSimulated();
    await stored;
    return undefined;
  }

  private takeOverSimulated(): void {
    const { simulated } = this.parts;
    if (simulated) this.centre.handle({ type: 'takeover', takeover: simulated.handover });
  }

  private takeHealth(health: JournalHealth): void {
    const { databaseFault, spoolFault, overflowing } = health;
    const healthy = !databaseFault && !spoolFault && !overflowing;
    this.parts.log[healthy ? 'info' : 'error'](
      health,
      healthy ? 'the journal has recovered' : 'the journal is in trouble',
    );
    const overflowEnded = this.overflowing && !overflowing;
    this.overflowing = overflowing;
    // The journal may be reporting while an input is being handled, whose facts must reach everyone first.
    setImmediate(() => {
      // After facts were lost, replay and a restart know nothing until the next checkpoint.
      if (overflowEnded) this.centre.handle({ type: 'checkpoint' });
      this.setFault('database', databaseFault);
      this.setFault('spool', spoolFault);
      this.setFault('overflow', overflowing ? '' : undefined);
    });
  }
}
