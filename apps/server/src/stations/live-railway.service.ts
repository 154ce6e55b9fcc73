import { type Command, type Fact, Ledger, Railway } from '@gwanje/contract';
import { Injectable } from '@nestjs/common';
import { Bus } from '../bus/bus';
import { Territories } from '../territory/territories.service';

const RECENT_COMMANDS = 50;

/** The web role's own picture, folded from the facts. */
@Injectable()
export class LiveRailway {
  readonly railway: Railway;
  readonly ledger = new Ledger();
  private readonly commands = new Map<string, Command>();
  private readonly listeners: ((facts: readonly Fact[]) => void)[] = [];

  constructor(territories: Territories, bus: Bus) {
    const codes = territories.current.territory.stations.map(({ code }) => code);
    this.railway = new Railway(codes, 'starting', Date.now());
    bus.subscribe('facts', (facts) => {
      for (const fact of facts) this.apply(fact);
      for (const listener of this.listeners) listener(facts);
    });
  }

  get recentCommands(): Command[] {
    return [...this.commands.values()];
  }

  /** A listener hears facts just after the picture has them, so that a snapshot and the facts after it always meet. */
  listen(listener: (facts: readonly Fact[]) => void): void {
    this.listeners.push(listener);
  }

  private apply(fact: Fact): void {
    if (!this.ledger.apply(fact)) this.railway.apply(fact);
    if (fact.type !== 'command') return;
    this.commands.set(fact.command.id, fact.command);
    for (const id of this.commands.keys()) if (this.commands.size > RECENT_COMMANDS) this.commands.delete(id);
  }
}
