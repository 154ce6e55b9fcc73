import {
  type Command,
  type Fact,
  Ledger,
  type LedgerSnapshot,
  RailwayState,
  StationState,
  type UnknownCause,
} from '@gwanje/contract';
import { evictOldest } from '../util/evict-oldest';

const MAX_RECENT_COMMANDS = 50;

/** A node's copy of the stations' states and the ledger, folded from the facts. */
export class LiveRailway {
  readonly railway: RailwayState;
  readonly ledger = new Ledger();
  /** A cluster node replaces this. On a single machine, control is always reachable. */
  isControlReachable = (): boolean => true;
  private readonly commands = new Map<string, Command>();
  private readonly listeners: ((facts: readonly Fact[]) => void)[] = [];

  constructor(codes: readonly string[]) {
    this.railway = new RailwayState(codes, 'starting', Date.now());
  }

  get recentCommands(): Command[] {
    return [...this.commands.values()];
  }

  /** Why no state may be shown as live at present, or undefined if it may. */
  get staleCause(): UnknownCause | undefined {
    if (!this.isControlReachable()) return 'noControl';
    return this.ledger.of('alarm').get('system.behind')?.active ? 'behind' : undefined;
  }

  stateOf(code: string): StationState {
    const { staleCause } = this;
    if (staleCause) return new StationState(code, staleCause, Date.now());
    return this.railway.stations.get(code) ?? new StationState(code, 'starting', Date.now());
  }

  /** Listeners are called just after the facts are applied, so a snapshot and the facts after it have no gap. */
  onFacts(listener: (facts: readonly Fact[]) => void): void {
    this.listeners.push(listener);
  }

  applyFacts(facts: readonly Fact[]): void {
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
    evictOldest(this.commands, MAX_RECENT_COMMANDS);
  }
}
