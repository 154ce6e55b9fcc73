import type { Bus } from '../../common/bus/bus';

/** The journal, as its readers see it. */
export class Archive {
  constructor(private readonly bus: Bus) {}

  /** Gives the database a bounded chance to catch up, so that a query sees what has just happened. True if it did. */
  caughtUp(): Promise<boolean> {
    return this.bus.ask('caughtUp', null).catch(() => false);
  }
}
