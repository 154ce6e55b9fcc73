import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';

@Injectable()
export class JournalService {
  constructor(private readonly bus: Bus) {}

  /** Waits briefly for the database to store the latest facts, so that a query sees them. Returns true if it has. */
  waitUntilStored(): Promise<boolean> {
    return this.bus.request('caughtUp', null).catch(() => false);
  }
}
