import { Centre, type Past, type Receipt, type Submission } from '@gwanje/control';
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
    this.passOnFacts();
    bus.subscribe('reports', (reports) => this.step(() => centre.report(reports, now())));
    bus.subscribe('notes', (note) => this.step(() => centre.note(note, now())));
    bus.answer('submit', (submission) => this.submit(submission));
    bus.answer('command', (id) => centre.command(id));
    bus.answer('offers', ({ station, elementId }) => centre.offers(station, elementId));
    journal.onHealth = (health) => this.takeHealth(health);
    this.timer = setInterval(() => this.step(() => centre.tick(now())), TICK_MS);
  }

  stop(): void {
    clearInterval(this.timer);
    this.step(() => this.centre.stop(now()));
    this.stopped = true;
  }

  /** The command, or its refusal, is on disk before the caller hears of it and before anything is sent. */
  private async submit(submission: Submission): Promise<Receipt> {
    const receipt = this.centre.submit(submission, now());
    this.passOnFacts();
    if ('invalid' in receipt) return receipt;
    const recorded = await this.journal.durable().then(
      () => true,
      () => false,
    );
    const { command, repeated } = receipt;
    if (!repeated) {
      this.step(() => {
        const order = this.centre.release(command.id, recorded, now());
        if (order) this.bus.publish('orders', order);
      });
    }
    return { command: this.centre.command(command.id) ?? command, repeated };
  }

  private takeHealth(health: JournalHealth): void {
    const healthy = !health.databaseFault && !health.spoolFault && !health.overflowing;
    this.log[healthy ? 'info' : 'error'](
      health,
      healthy ? 'the journal has recovered' : 'the journal is in trouble',
    );
    const overflowEnded = this.overflowing && !health.overflowing;
    this.overflowing = health.overflowing;
    if (overflowEnded) this.step(() => this.centre.recordPictures(now()));
  }

  private step(work: () => void): void {
    if (this.stopped) return;
    work();
    this.passOnFacts();
  }

  private passOnFacts(): void {
    const facts = this.centre.takeFacts();
    if (facts.length === 0) return;
    this.journal.append(facts);
    this.bus.publish('facts', facts);
  }
}
