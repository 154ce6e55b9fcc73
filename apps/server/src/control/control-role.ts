import type { FactBody, FieldReport, NodeStatus } from '@gwanje/contract';
import {
  Centre,
  orphansIn,
  type Past,
  type Receipt,
  type Submission,
  type SystemFault,
} from '@gwanje/control';
import { type Database, type JournalHealth, Timetables } from '@gwanje/store';
import { type Answer, type Asked, type Bus, Unanswered } from '../common/bus/bus';
import { now } from '@gwanje/field';
import type { Log } from '../common/log';
import type { SimulatedRailway } from '../common/simulated-railway';
import type { TerritoryKeeper } from '../common/territory/keeper';
import { importedTimetable } from '../common/imported-timetable';
import { Lateness } from './lateness';
import { ACTS, entriesOf, LOOKUPS } from './questions';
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

/** Gives the rules their clock, their journal and the bus. */
export class ControlRole {
  private centre: Centre;
  private readonly journal: Recorder;
  private readonly bus: Bus;
  private readonly timer: NodeJS.Timeout;
  private readonly lateness = new Lateness();
  private seq = 0;
  private stopped = false;
  private overflowing = false;

  constructor(
    past: Past,
    private readonly parts: ControlParts,
  ) {
    const { territories, journal, bus } = parts;
    [this.journal, this.bus] = [journal, bus];
    this.centre = new Centre(territories.current.territory, territories.current.version, past, now());
    this.takeOverSimulated();
    this.passOnFacts();
    bus.subscribe('reports', (reports) => this.step(() => this.report(reports)));
    bus.subscribe('notes', (note) => this.note(note));
    bus.subscribe('presence', (users) => this.centre.lookout.see(users, now()));
    bus.answer('submit', (submission) => this.submit(submission));
    bus.answer('caughtUp', () => journal.caughtUp());
    bus.answer('useTerritory', (change) => this.useTerritory(change));
    for (const [name, answer] of entriesOf(LOOKUPS)) bus.answer(name, (asked) => answer(this.centre, asked));
    for (const [name, act] of entriesOf(ACTS)) bus.answer(name, (asked) => this.act(act(this.centre, asked)));
    journal.onHealth = (health) => this.takeHealth(health);
    this.timer = setInterval(() => this.step(() => this.tick()), TICK_MS);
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

  note(body: FactBody): void {
    this.step(() => this.centre.note(body, now()));
  }

  /** Raises an alarm about Gwanje itself or, with no detail, clears it. */
  setFault(fault: SystemFault, detail: string | undefined): void {
    this.step(() => this.centre.setFault(fault, detail, now()));
  }

  stop(): void {
    this.step(() => this.centre.stop(now()));
    this.abandon();
  }

  /** Stops without a word, as when another node has control. */
  abandon(): void {
    clearInterval(this.timer);
    this.stopped = true;
  }

  private report(reports: readonly FieldReport[]): void {
    if (this.lateness.note(reports, now())) this.centre.setFault('behind', '', now());
    this.centre.report(reports, now());
  }

  private tick(): void {
    if (this.lateness.isOver(now())) this.centre.setFault('behind', undefined, now());
    this.centre.tick(now());
  }

  /** The command, or its refusal, is on disk before the caller hears of it and before anything is sent. */
  private async submit(submission: Submission): Promise<Receipt> {
    const receipt = this.centre.desk.submit(submission, now());
    if ('invalid' in receipt) return receipt;
    const recorded = await this.record();
    const { desk } = this.centre;
    const { command, repeated } = receipt;
    if (!repeated) this.release(command.id, recorded);
    return { command: desk.command(command.id) ?? command, repeated };
  }

  private release(id: string, recorded: boolean): void {
    this.step(() => {
      const order = this.centre.desk.release(id, recorded, now());
      if (order) this.bus.publish('orders', order);
    });
  }

  private async useTerritory({
    version,
    replaces,
    ...note
  }: Asked<'useTerritory'>): Promise<Answer<'useTerritory'>> {
    const { territories, database, simulated } = this.parts;
    const next = await territories.read(version);
    const imported = next && (await importedTimetable(new Timetables(database), next.territory));
    if (!next || this.stopped || this.centre.version !== replaces) return { orphans: [] };
    const orphans = orphansIn(this.centre.plant.ledger.snapshot(), next.territory);
    if (orphans.length > 0) return { orphans };
    const territory = simulated ? await simulated.restart(next.territory) : next.territory;
    territories.keep({ version, territory });
    this.centre = this.centre.succeededBy(
      { version, territory, timetable: imported?.timetable, ...note },
      now(),
    );
    this.takeOverSimulated();
    return this.act(undefined);
  }

  private takeOverSimulated(): void {
    const { simulated } = this.parts;
    if (simulated) this.centre.takeOver(simulated.handover, () => simulated.release(), now());
  }

  /** Answers once what was done is on disk. With no disk to be had it stands all the same, as an alarm then says. */
  private async act<Result>(result: Result): Promise<Result> {
    await this.record();
    return result;
  }

  private async record(): Promise<boolean> {
    // After its record of stopping, nothing more is taken.
    if (this.stopped) throw new Unanswered('unheard');
    this.passOnFacts();
    try {
      await this.journal.durable();
      return true;
    } catch {
      // The next to have control knows only what reached the journal, which this may or may not have.
      if (this.stopped) throw new Unanswered('unknown');
      return false;
    }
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
    // The journal may be reporting from within a step, whose facts must reach everyone first.
    setImmediate(() => {
      // After facts were lost, replay and a restart know nothing until the next checkpoint.
      if (overflowEnded) this.step(() => this.centre.checkpoints.recordAll(now()));
      this.setFault('database', databaseFault);
      this.setFault('spool', spoolFault);
      this.setFault('overflow', overflowing ? '' : undefined);
    });
  }

  private step(work: () => void): void {
    if (this.stopped) return;
    work();
    this.passOnFacts();
  }

  private passOnFacts(): void {
    const withdrawals = this.centre.desk.takeWithdrawals();
    if (withdrawals.length > 0) this.bus.publish('withdrawals', withdrawals);
    const facts = this.centre.takeFacts();
    if (facts.length > 0) {
      this.seq = facts.at(-1)?.seq ?? this.seq;
      this.journal.append(facts);
      this.bus.publish('facts', facts);
    }
    const queued = this.centre.takeQueued();
    const release = (recorded: boolean) => (): void => queued.forEach((id) => this.release(id, recorded));
    if (queued.length > 0) this.journal.durable().then(release(true), release(false));
    const orders = this.centre.takeOrders();
    if (orders.length === 0) return;
    // These move nothing on the railway, so they go even if the disk fails.
    const send = (): void => this.step(() => orders.forEach((order) => this.bus.publish('orders', order)));
    this.journal.durable().then(send, send);
  }
}
