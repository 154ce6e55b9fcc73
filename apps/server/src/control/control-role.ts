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
import { readClocks } from '@gwanje/field';
import type { Database, Journal, JournalHealth } from '@gwanje/store';
import { ACTION_MESSAGES, type BusAction, decodeAction, encodeResult } from '../common/bus/action-messages';
import { type Bus, NoReplyError, type ReplyBody, type RequestBody } from '../common/bus/bus';
import type { SimulatedRailway } from '../common/demo/simulated-railway';
import type { Log } from '../common/process/log';
import { loadImportedTimetable } from '../common/territory/imported-timetable';
import type { TerritoryCache } from '../common/territory/territory-cache';
import { ReportLagMonitor } from './report-lag-monitor';

const TICK_MS = 200;

/** What control needs of its journal, which is the spool on a single machine and the stream in a cluster. */
export type ControlJournal = Pick<
  Journal,
  'append' | 'durable' | 'caughtUp' | 'health' | 'onHealth' | 'storedSeq' | 'spooledBytes'
>;

interface ControlDependencies {
  territories: TerritoryCache;
  database: Database;
  journal: ControlJournal;
  bus: Bus;
  log: Log;
  simulated?: SimulatedRailway;
}

/** Hosts the centre in the server: it gives it the real clock, the journal and the bus. */
export class ControlRole {
  private readonly centre: CentreHost;
  private readonly timer: NodeJS.Timeout;
  private readonly lagMonitor = new ReportLagMonitor();
  private version: number;
  private seq = 0;
  private stopped = false;
  private overflowing = false;

  constructor(
    recovered: RecoveredState,
    private readonly deps: ControlDependencies,
  ) {
    const { territories, journal, bus, simulated } = deps;
    const { territory, version } = territories.current;
    this.version = version;
    const centre = (this.centre = new CentreHost(
      { territory, version, recovered, createDispatcher },
      {
        now: readClocks,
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
    bus.respond('caughtUp', () => journal.caughtUp());
    bus.respond('useTerritory', (change) => this.useTerritory(change));
    for (const name of QUERY_NAMES) bus.respond(name, (query) => centre.query(name, query));
    for (const name of Object.keys(ACTION_MESSAGES) as BusAction[]) {
      bus.respond(ACTION_MESSAGES[name][0], async (message) =>
        encodeResult(name, await this.perform(decodeAction(name, message))),
      );
    }
    journal.onHealth = (health) => this.handleJournalHealth(health);
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  get journalStatus(): NonNullable<NodeStatus['journal']> {
    const { health, storedSeq, spooledBytes: spoolBytes } = this.deps.journal;
    const { databaseFault = null, spoolFault = null, overflowing } = health;
    const { seq } = this;
    return { seq, lag: Math.max(0, seq - storedSeq), spoolBytes, databaseFault, spoolFault, overflowing };
  }

  record(fact: FactBody): void {
    this.centre.handle({ type: 'record', fact });
  }

  /** Raises an alarm about Gwanje itself, or clears it if `detail` is undefined. */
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
    if (this.lagMonitor.check(reports, readClocks())) this.setFault('behind', '');
    this.centre.handle({ type: 'reports', reports });
  }

  private tick(): void {
    if (this.lagMonitor.hasRecovered(readClocks())) this.setFault('behind', undefined);
    this.centre.handle({ type: 'tick' });
  }

  /** Resolves once the action is on disk. If the disk fails, a command is not sent, but any other action stands. */
  private async perform(call: ActionCall): Promise<unknown> {
    if (this.stopped) throw new NoReplyError('unheard');
    const result = this.centre.perform(call);
    // A command that names nothing valid leaves no record, so its answer need not wait for the disk.
    if (call.name === 'submitCommand' && isRefusal(result)) return result;
    await this.deps.journal.durable().catch(() => {
      // The next control node knows only what reached the journal, and this action may not have.
      if (this.stopped) throw new NoReplyError('unknown');
    });
    if (call.name !== 'submitCommand') return result;
    // The command may have been sent or have failed in the meantime, so its latest state is returned.
    const { command, repeated } = result as ActionResult<'submitCommand'>;
    return { command: this.centre.query('command', command.id) ?? command, repeated };
  }

  private async useTerritory(change: RequestBody<'useTerritory'>): Promise<ReplyBody<'useTerritory'>> {
    const { version, replaces, reason, user, rights } = change;
    const { territories, database, simulated } = this.deps;
    const next = await territories.read(version);
    const imported = next && (await loadImportedTimetable(database, next.territory));
    if (!next || this.stopped || this.version !== replaces) return { orphans: [] };
    const orphans = findOrphans(this.centre.query('ledger', null), next.territory);
    if (orphans.length > 0) return { orphans };
    const territory = simulated ? await simulated.restart(next.territory) : next.territory;
    territories.add({ version, territory });
    this.version = version;
    const request = { version, territory, timetable: imported?.timetable, reason };
    const stored = this.perform({ name: 'changeTerritory', request, user, rights });
    this.takeOverSimulated();
    await stored;
    return undefined;
  }

  private takeOverSimulated(): void {
    const { simulated } = this.deps;
    if (simulated) this.centre.handle({ type: 'takeover', takeover: simulated.handover });
  }

  private handleJournalHealth(health: JournalHealth): void {
    const { databaseFault, spoolFault, overflowing } = health;
    const healthy = !databaseFault && !spoolFault && !overflowing;
    if (healthy) this.deps.log.info(health, 'the journal has recovered');
    else this.deps.log.error(health, 'the journal is in trouble');
    const overflowEnded = this.overflowing && !overflowing;
    this.overflowing = overflowing;
    // The journal can call this while an input is being handled, and that input's facts must be published first.
    setImmediate(() => {
      // After facts were lost, replay and recovery need a checkpoint to start from.
      if (overflowEnded) this.centre.handle({ type: 'checkpoint' });
      this.setFault('database', databaseFault);
      this.setFault('spool', spoolFault);
      this.setFault('overflow', overflowing ? '' : undefined);
    });
  }
}
