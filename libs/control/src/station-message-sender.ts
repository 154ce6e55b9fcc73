import {
  COMMAND_EXPIRY_MS,
  type Explanation,
  type FieldReport,
  type Instant,
  type StationNotice,
} from '@gwanje/contract';
import type { EffectBuffer } from './centre/effects';
import { OUTCOMES } from './commands/outcomes';
import type { FactLog } from './fact-log';
import type { RailwayModel } from './railway-model';

export type DeliveryReport = Extract<FieldReport, { type: 'delivery' }>;
type OpenMessage = SendOptions & { station: string; request: StationNotice; hex?: string };

export interface SendOptions {
  user?: string;
  /** Receives the outcome instead of a `message` fact. `failure` is undefined if the station acknowledged. */
  onEnd?(failure: Explanation | undefined, now: Instant): void;
}

/** Sends train-number and TDE messages to stations. Like a control, each is sent once or not at all. */
export class StationMessageSender {
  private readonly open = new Map<string, OpenMessage>();
  private count = 0;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly effects: EffectBuffer,
    /** Keeps order IDs unique across restarts. */
    private readonly prefix: string,
  ) {}

  send(station: string, request: StationNotice, now: Instant, sending: SendOptions = {}): void {
    const id = `${this.prefix}.${++this.count}`;
    this.open.set(id, { ...sending, station, request });
    if (!this.railway.station(station)?.status.live) {
      this.handleDelivery({ type: 'delivery', order: id, outcome: 'stationDown', at: now.wallMs }, now);
      return;
    }
    const expires = {
      wallMs: now.wallMs + COMMAND_EXPIRY_MS,
      monotonicMs: now.monotonicMs + COMMAND_EXPIRY_MS,
    };
    this.effects.pending.messages.push({ id, station, request, expires, guards: [] });
  }

  /** Returns false if the report is about another kind of order. */
  handleDelivery({ order, outcome, hex }: DeliveryReport, now: Instant): boolean {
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
}
