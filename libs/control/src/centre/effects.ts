import type { Fact, Order } from '@gwanje/contract';

/** What the host must do after an input. It is the only way out of the rules. */
export interface Effects {
  /** To journal and publish, in this order. */
  facts: Fact[];
  /** To send now. */
  orders: Order[];
  /** The IDs of orders that the links should drop if they are still unsent. */
  withdrawals: string[];
  /** The IDs of new commands. Each needs a `commandStored` input when writing the facts has succeeded or failed. */
  queuedCommands: string[];
  /** Train-number and TDE messages, to send after the facts have been written. */
  messages: Order[];
  /** A takeover has ended, so the simulated railway may start to move. */
  tookOver?: true;
}

function noEffects(): Effects {
  return { facts: [], orders: [], withdrawals: [], queuedCommands: [], messages: [] };
}

/** Collects the effects of the input that is being handled. */
export class EffectBuffer {
  pending: Effects = noEffects();

  take(): Effects {
    const { pending } = this;
    this.pending = noEffects();
    return pending;
  }
}
