import {
  Centre,
  type Handover,
  type Past,
  type Receipt,
  type Submission,
  type SystemFault,
} from '@gwanje/control';
import type { Journal, JournalHealth } from '@gwanje/store';
import type { Bus } from '../bus/bus';
import { now } from '../clock';
import type { Log } from '../log';
import type { TerritoryInForce } from '../territory/territories.service';

const TICK_MS = 200;

/** Gives the rules their clock, their journal and the bus. */
export class ControlRole {
  private readonly centre: Centre;
  private readonly timer: NodeJS.Timeout;
  private stopped = false;
  private overflowing = false;

  constructor(
    { territory, version }: TerritoryInForce,
    past: Past,
    private readonly journal: Journal,
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    const centre = (this.centre = new Centre(territory, version, past, now()));
    const { desk, alarms, traffic } = centre;
    this.passOnFacts();
    bus.subscribe('reports', (reports) => this.step(() => centre.report(reports, now())));
    bus.subscribe('notes', (note) => this.step(() => centre.note(note, now())));
    bus.answer('submit', (submission) => this.submit(submission));
    bus.answer('command', (id) => desk.command(id));
    bus.answer('offers', ({ station, elementId }) => desk.offers(station, elementId));
    bus.answer('acknowledge', ({ ids, user }) => this.act(alarms.acknowledge(ids, user, now())));
    bus.answer('shelve', ({ user, ...request }) => this.act(alarms.shelve(request, user, now())));
    bus.answer('unshelve', ({ ids, user }) => this.act(alarms.unshelve(ids, user, now())));
    bus.answer('correct', ({ command, user }) => this.act(traffic.corrections.apply(command, user, now())));
    bus.answer('runs', (query) => traffic.runs(query, now()));
    bus.answer('amend', ({ change, user }) => this.act(traffic.amendments.apply(change, user, now())));
    bus.answer('useTimetable', ({ timetable, ...origin }) =>
      this.act(traffic.useTimetable(timetable, origin, now())),
    );
    bus.answer('boards', () => traffic.boards.overview());
    bus.answer('showBoard', ({ station, request, user }) =>
      this.act(traffic.boards.request(station, request, user, now())),
    );
    bus.answer('handBackBoard', ({ station, platform, user }) =>
      this.act(traffic.boards.handBack(station, platform, user, now())),
    );
    journal.onHealth = (health) => this.takeHealth(health);
    this.timer = setInterval(() => this.step(() => centre.tick(now())), TICK_MS);
  }

  /** Raises an alarm about Gwanje itself or, with no detail, clears it. */
  setFault(fault: SystemFault, detail: string | undefined): void {
    this.step(() => this.centre.setFault(fault, detail, now()));
  }

  takeOver(handover: Handover, onTaken: () => void): void {
    this.step(() => this.centre.takeOver(handover, onTaken, now()));
  }

  stop(): void {
    clearInterval(this.timer);
    this.step(() => this.centre.stop(now()));
    this.stopped = true;
  }

  /** The command, or its refusal, is on disk before the caller hears of it and before anything is sent. */
  private async submit(submission: Submission): Promise<Receipt> {
    const { desk } = this.centre;
    const receipt = desk.submit(submission, now());
    if ('invalid' in receipt) return receipt;
    const recorded = await this.record();
    const { command, repeated } = receipt;
    if (!repeated) {
      this.step(() => {
        const order = desk.release(command.id, recorded, now());
        if (order) this.bus.publish('orders', order);
      });
    }
    return { command: desk.command(command.id) ?? command, repeated };
  }

  /** Answers once what was done is on disk. With no disk to be had it stands all the same, as an alarm then says. */
  private async act<Result>(result: Result): Promise<Result> {
    await this.record();
    return result;
  }

  private record(): Promise<boolean> {
    this.passOnFacts();
    return this.journal.durable().then(
      () => true,
      () => false,
    );
  }

  private takeHealth(health: JournalHealth): void {
    const { databaseFault, spoolFault, overflowing } = health;
    const healthy = !databaseFault && !spoolFault && !overflowing;
    this.log[healthy ? 'info' : 'error'](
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
    const facts = this.centre.takeFacts();
    if (facts.length > 0) {
      this.journal.append(facts);
      this.bus.publish('facts', facts);
    }
    const orders = this.centre.takeOrders();
    if (orders.length === 0) return;
    // These move nothing on the railway, so they go even if the disk fails.
    const send = (): void => orders.forEach((order) => this.bus.publish('orders', order));
    this.journal.durable().then(send, send);
  }
}
