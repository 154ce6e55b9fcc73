import type { Fact, Instant, Order, Refusal } from '@gwanje/contract';
import type { ActionCall, ActionName, ActionResult } from '../actions/actions';
import { Centre } from './centre';
import type { CentreInput } from './inputs';
import type { QueryName, QueryParams, QueryResult } from './queries';
import type { CentreOptions } from './rules';

/** The clock, journal and links that a host gives the centre: real in the server, simulated in rehearsals and tests. */
export interface CentrePorts {
  now(): Instant;
  record(facts: Fact[]): void;
  /** Calls back when writing the facts so far to disk has succeeded or failed, in the order of the calls. */
  whenStored(callback: (stored: boolean) => void): void;
  send(order: Order): void;
  withdraw(orderIds: string[]): void;
  onTookOver?(): void;
}

/** Gives a centre its inputs and carries out the effects. Every host uses this, so that all behave alike. */
export class CentreHost {
  private readonly centre: Centre;
  private closed = false;

  constructor(
    options: CentreOptions,
    private readonly ports: CentrePorts,
  ) {
    this.centre = new Centre(options, ports.now());
    this.handle({ type: 'start' });
  }

  handle(input: CentreInput): unknown {
    if (this.closed) return undefined;
    const { ports } = this;
    const { effects, result } = this.centre.handle(input, ports.now());
    const { facts, orders, withdrawals, queuedCommands, messages } = effects;
    if (withdrawals.length > 0) ports.withdraw(withdrawals);
    if (facts.length > 0) ports.record(facts);
    for (const order of orders) ports.send(order);
    if (effects.tookOver) ports.onTookOver?.();
    if (queuedCommands.length + messages.length > 0) {
      ports.whenStored((stored) => {
        for (const id of queuedCommands) this.handle({ type: 'commandStored', id, stored });
        // Messages move nothing on the railway, so they are sent even if the disk has failed.
        if (!this.closed) for (const message of messages) ports.send(message);
      });
    }
    return result;
  }

  /** `handle` for an action, with the type of its result. */
  perform<Name extends ActionName>(call: ActionCall<Name>): ActionResult<Name> | Refusal {
    return this.handle({ type: 'action', call }) as ActionResult<Name> | Refusal;
  }

  query<Name extends QueryName>(name: Name, query: QueryParams<Name>): QueryResult<Name> {
    return this.centre.query(name, query, this.ports.now());
  }

  /** From now on inputs are ignored, and nothing that waits for the disk is sent. */
  close(): void {
    this.closed = true;
  }
}
