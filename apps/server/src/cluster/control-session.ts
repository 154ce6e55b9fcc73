import { setTimeout as sleep } from 'node:timers/promises';
import type { RecoveredState } from '@gwanje/control';
import { type LinkPlan, monotonicMs } from '@gwanje/field';
import type { Database } from '@gwanje/store';
import type { NatsBus } from '../common/bus/nats-bus';
import { SplitBus } from '../common/bus/split-bus';
import type { Log } from '../common/process/log';
import type { TerritoryCache } from '../common/territory/territory-cache';
import { ControlRole } from '../control/control-role';
import { Housekeeping, type HousekeepingSettings } from '../control/housekeeping';
import { FieldGateway, GATEWAY_TICK_MS } from './field-relay/field-gateway';
import type { FactStream } from './journal/fact-stream';
import { StreamJournal } from './journal/stream-journal';
import type { Lease } from './membership/lease';
import type { Roster } from './membership/roster';

const CLEAN_STOP_TIMEOUT_MS = 500;
/** Much longer than a takeover takes. */
const UNOWNED_ALARM_DELAY_MS = 10_000;
/** A loss of a node that is older than this when the session starts has already raised its alarm. */
const MAX_NODE_LOSS_AGE_MS = 10_000;

export interface ControlSessionDependencies {
  stream: FactStream;
  territories: TerritoryCache;
  database: Database;
  databaseUrl: string;
  settings: HousekeepingSettings;
  log: Log;
  openBus(options: { isActive(): boolean; currentPosition(): number }): NatsBus;
}

/** One uninterrupted period in which this node has control. */
export class ControlSession {
  readonly control: ControlRole;
  ended = false;
  private readonly clusterBus: NatsBus;
  private readonly journal: StreamJournal;
  private readonly gateway: FieldGateway;
  private readonly housekeeping: Housekeeping;
  private readonly timer = setInterval(() => this.tick(), GATEWAY_TICK_MS);
  private allOwnedMs = monotonicMs();
  private lossAlarmedAt = Date.now() - MAX_NODE_LOSS_AGE_MS;
  private closed?: Promise<void>;

  constructor(
    recovered: RecoveredState,
    position: number,
    private readonly lease: Lease,
    deps: ControlSessionDependencies,
  ) {
    const { stream, territories, database, databaseUrl, settings, log } = deps;
    const end = { seq: recovered.lastSeq, position };
    const journal = (this.journal = new StreamJournal(stream, databaseUrl, end, (cause) => {
      log.warn({ cause }, 'this node has lost control');
      void this.close();
    }));
    this.clusterBus = deps.openBus({
      isActive: () => lease.isValid && !this.ended,
      currentPosition: () => journal.end.position,
    });
    // Facts are not published to other nodes, which read them from the stream.
    const bus = new SplitBus(this.clusterBus, ['facts', 'reports', 'orders']);
    this.gateway = new FieldGateway(bus);
    this.control = new ControlRole(recovered, { territories, database, journal, bus, log });
    this.housekeeping = new Housekeeping(settings, { control: this.control, database }, log);
  }

  applyRoster(roster: Roster, plans: ReadonlyMap<string, LinkPlan>): void {
    this.gateway.updateOwners(roster, plans);
    if (!roster.lost || roster.lost.at <= this.lossAlarmedAt) return;
    this.lossAlarmedAt = roster.lost.at;
    this.control.setFault('node', roster.lost.names.join(', '));
  }

  /** If the lease is still valid, records a clean stop first, so that history shows no gap. */
  async end(): Promise<void> {
    if (this.lease.isValid && !this.ended) {
      this.control.stop();
      await Promise.race([this.journal.durable().catch(() => undefined), sleep(CLEAN_STOP_TIMEOUT_MS)]);
    }
    void this.close();
  }

  /** Resolves after a last attempt to store the remaining facts in the database. */
  close(): Promise<void> {
    this.ended = true;
    clearInterval(this.timer);
    this.control.abandon();
    this.housekeeping.stop();
    this.clusterBus.close();
    return (this.closed ??= this.journal.close());
  }

  private tick(): void {
    this.gateway.tick();
    const { unownedLinks } = this.gateway;
    if (unownedLinks.length === 0) {
      this.allOwnedMs = monotonicMs();
      this.control.setFault('unowned', undefined);
    } else if (monotonicMs() > this.allOwnedMs + UNOWNED_ALARM_DELAY_MS)
      this.control.setFault('unowned', unownedLinks.slice(0, 10).join(', '));
  }
}
