import {
  COMMAND_LIFE_MS,
  type Explanation,
  type FieldReport,
  type Instant,
  type Notice,
  type Order,
} from '@gwanje/contract';
import { OUTCOMES } from './commands/outcomes';
import type { FactLog } from './fact-log';
import type { Plant } from './plant';

type Delivered = Extract<FieldReport, { type: 'delivery' }>;

export interface Sending {
  user?: string;
  /** Takes the outcome in place of a `message` fact. It has no failure if the station acknowledged. */
  onEnd?(failure: Explanation | undefined, now: Instant): void;
}

/** Train-number and TDE messages on their way to stations. Like a control, each is sent once or not at all. */
export class Outbox {
  private orders: Order[] = [];
  private readonly open = new Map<string, Sending & { station: string; request: Notice; hex?: string }>();
  private count = 0;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    /** Sets this run's IDs apart from an earlier one's. */
    private readonly prefix: string,
  ) {}

  send(station: string, request: Notice, now: Instant, sending: Sending = {}): void {
    const id = `${this.prefix}.${++this.count}`;
    this.open.set(id, { ...sending, station, request });
    if (!this.plant.station(station)?.status.live) {
      this.delivered({ type: 'delivery', order: id, outcome: 'stationDown', at: now.wallMs }, now);
      return;
    }
    const expires = { wallMs: now.wallMs + COMMAND_LIFE_MS, monotonicMs: now.monotonicMs + COMMAND_LIFE_MS };
    this.orders.push({ id, station, request, expires, guards: [] });
  }

  /** False if the report is not about one of these. */
  delivered({ order, outcome, hex }: Delivered, now: Instant): boolean {
    const open = this.open.get(order);
    if (!open) return false;
    if (outcome === 'sent') {
      open.hex = hex;
      return true;
    }
    this.open.delete(order);
    const failure = outcome === 'acknowledged' ? undefined : (OUTCOMES[outcome].explanation ?? undefined);
    const { station, request, user } = open;
    if (open.onEnd) open.onEnd(failure, now);
    else this.log.add({ type: 'message', station, request, failure, hex: open.hex, user }, now.wallMs);
    return true;
  }

  take(): Order[] {
    const { orders } = this;
    if (orders.length > 0) this.orders = [];
    return orders;
  }
}
