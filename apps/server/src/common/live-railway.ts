import {
  type Command,
  type Fact,
  Ledger,
  type LedgerSnapshot,
  Railway,
  StationState,
  type UnknownCause,
} from '@gwanje/contract';

const RECENT_COMMANDS = 50;

/** A node's own picture, folded from the facts. */
export class LiveRailway {
  readonly railway: Railway;
  readonly ledger = new Ledger();
  /** Only in a cluster can control be silent. */
  hearsControl = (): boolean => true;
  private readonly commands = new Map<string, Command>();
  private readonly listeners: ((facts: readonly Fact[]) => void)[] = [];

  constructor(codes: readonly string[]) {
    this.railway = new Railway(codes, 'starting', Date.now());
  }

  get recentCommands(): Command[] {
    return [...this.commands.values()];
  }

  /** Why nothing may be shown as live just now, if that is so. */
  get staleness(): UnknownCause | undefined {
    if (!this.hearsControl()) return 'noControl';
    return this.ledger.of('alarm').get('system.behind')?.active ? 'behind' : undefined;
  }

  stateOf(code: string): StationState {
    const { staleness } = this;
    if (staleness) return new StationState(code, staleness, Date.now());
    return this.railway.stations.get(code) ?? new StationState(code, 'starting', Date.now());
  }

  /** A listener hears facts just after the picture has them, so that a snapshot and the facts after it always meet. */
  listen(listener: (facts: readonly Fact[]) => void): void {
    this.listeners.push(listener);
  }

  take(facts: readonly Fact[]): void {
    for (const fact of facts) this.apply(fact);
    for (const listener of this.listeners) listener(facts);
  }

  replace(stations: ReadonlyMap<string, StationState>, ledger: LedgerSnapshot): void {
    this.railway.stations.clear();
    for (const [code, state] of stations) this.railway.stations.set(code, state);
    this.ledger.replace(ledger);
    this.commands.clear();
  }

  private apply(fact: Fact): void {
    if (!this.ledger.apply(fact)) this.railway.apply(fact);
    if (fact.type !== 'command') return;
    this.commands.set(fact.command.id, fact.command);
    for (const id of this.commands.keys()) if (this.commands.size > RECENT_COMMANDS) this.commands.delete(id);
  }
}
