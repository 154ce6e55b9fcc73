import { setTimeout as sleep } from 'node:timers/promises';
import type { RecoveredState } from '@gwanje/control';
import type { Database } from '@gwanje/store';
import type { NatsBus } from '../common/bus/nats-bus';
import { SplitBus } from '../common/bus/split-bus';
import { type LinkPlan, monotonicMs } from '@gwanje/field';
import { ControlRole } from '../control/control-role';
import { Housekeeping, type HousekeepingSettings } from '../control/housekeeping';
import type { Log } from '../common/log';
import type { TerritoryKeeper } from '../common/territory/keeper';
import type { FactStream } from './fact-stream';
import { Intake, INTAKE_TICK_MS } from './intake';
import type { Lease } from './lease';
import type { Roster } from './roster';
import { StreamJournal } from './stream-journal';

const FAREWELL_MS = 500;
/** Far longer than a takeover. */
const UNOWNED_AFTER_MS = 10_000;
/** A loss that the roster still tells of, but from before this, has had its alarm. */
const LOSS_IS_NEWS_MS = 10_000;

export interface TermParts {
  stream: FactStream;
  territories: TerritoryKeeper;
  database: Database;
  databaseUrl: string;
  settings: HousekeepingSettings;
  log: Log;
  openBus(options: { entitled(): boolean; stamp(): number }): NatsBus;
}

/** One unbroken spell of one node in control. */
export class Term {
  readonly control: ControlRole;
  over = false;
  private readonly far: NatsBus;
  private readonly journal: StreamJournal;
  private readonly intake: Intake;
  private readonly housekeeping: Housekeeping;
  private readonly timer = setInterval(() => this.tick(), INTAKE_TICK_MS);
  private allOwnedMs = monotonicMs();
  private lossAlarmedAt = Date.now() - LOSS_IS_NEWS_MS;
  private closed?: Promise<void>;

  constructor(
    past: RecoveredState,
    position: number,
    private readonly lease: Lease,
    parts: TermParts,
  ) {
    const { stream, territories, database, databaseUrl, settings, log } = parts;
    const journal = (this.journal = new StreamJournal(
      stream,
      databaseUrl,
      { seq: past.lastSeq, position },
      (cause) => {
        log.warn({ cause }, 'this node has lost control');
        void this.close();
      },
    ));
    this.far = parts.openBus({
      entitled: () => lease.holds && !this.over,
      stamp: () => journal.end.position,
    });
    // Facts reach the other roles from the stream, once they are in it.
    const bus = new SplitBus(this.far, ['facts', 'reports', 'orders']);
    this.intake = new Intake(bus);
    this.control = new ControlRole(past, { territories, database, journal, bus, log });
    this.housekeeping = new Housekeeping(settings, { control: this.control, database }, log);
  }

  review(roster: Roster, plans: ReadonlyMap<string, LinkPlan>): void {
    this.intake.review(roster, plans);
    if (!roster.lost || roster.lost.at <= this.lossAlarmedAt) return;
    this.lossAlarmedAt = roster.lost.at;
    this.control.setFault('node', roster.lost.names.join(', '));
  }

  /** With its lease intact it first records a clean stop, so that history shows no gap. */
  async end(): Promise<void> {
    if (this.lease.holds && !this.over) {
      this.control.stop();
      await Promise.race([this.journal.durable().catch(() => undefined), sleep(FAREWELL_MS)]);
    }
    void this.close();
  }

  /** Ends once the database has had its chance at the last facts. */
  close(): Promise<void> {
    this.over = true;
    clearInterval(this.timer);
    this.control.abandon();
    this.housekeeping.stop();
    this.far.close();
    return (this.closed ??= this.journal.close());
  }

  private tick(): void {
    this.intake.tick();
    const { unowned } = this.intake;
    if (unowned.length === 0) this.allOwnedMs = monotonicMs();
    if (unowned.length === 0) this.control.setFault('unowned', undefined);
    else if (monotonicMs() > this.allOwnedMs + UNOWNED_AFTER_MS)
      this.control.setFault('unowned', unowned.slice(0, 10).join(', '));
  }
}
