import type { Fact } from '@gwanje/contract';
import { RecentCommands, type RecoveredState } from '@gwanje/control';
import { type Database, readJournalHead } from '@gwanje/store';
import type { Timetable } from '@gwanje/territory';
import type { Bus } from '../../common/bus/bus';
import type { LiveRailway } from '../../common/node/live-railway';
import { loadImportedTimetable } from '../../common/territory/imported-timetable';
import type { TerritoryCache } from '../../common/territory/territory-cache';
import { readJournalEnd, readRecentCommands } from '../../control/recovery';
import type { FactConsumer } from './stream-follower';

interface ReplicaDependencies {
  database: Database;
  territories: TerritoryCache;
  live: LiveRailway;
  /** The bus on which this node's web role receives facts. */
  bus: Bus;
  /** Only a node that may take control needs commands and the timetable. */
  mayTakeControl: boolean;
}

/** A node's copy of the state that the facts build. With it a node can take control even while the database is down. */
export class StateReplica implements FactConsumer {
  private commands = new RecentCommands();
  private version = 0;
  /** The time of the last fact, or undefined if that fact was a clean stop. */
  private runningAt?: number;
  private timetable?: Timetable;
  private loading: Promise<void> = Promise.resolve();

  constructor(private readonly deps: ReplicaDependencies) {}

  async reload(): Promise<number> {
    const { database, territories, live, mayTakeControl } = this.deps;
    const { seq, at = 0 } = await readJournalHead(database);
    const { state, ledger, version, crashedAt } = await readJournalEnd(database, { seq, recordedUntil: at });
    this.loadTerritory(version ?? territories.current.version);
    await this.loading;
    const stations = await state.stations(territories.current.territory.stations.map(({ code }) => code));
    const commands = mayTakeControl ? await readRecentCommands(database) : [];
    live.replace(stations, ledger);
    this.commands = new RecentCommands();
    for (const recorded of commands) this.commands.put(recorded);
    this.runningAt = crashedAt;
    return seq;
  }

  applyFacts(facts: Fact[]): void {
    for (const fact of facts) {
      if (fact.type === 'command' && this.deps.mayTakeControl) this.commands.put(fact);
      else if (fact.type === 'territory') this.loadTerritory(fact.version);
      else if (fact.type === 'timetable') this.loadTerritory(this.version);
      this.runningAt = fact.type === 'server' && fact.state === 'stopped' ? undefined : fact.at;
    }
    this.deps.bus.publish('facts', facts);
  }

  /** Resolves once the territory and timetable that the facts so far name have been loaded. */
  whenLoaded(): Promise<void> {
    return this.loading;
  }

  /** `silentSince` is when control sent its last batch. */
  recoveredState(lastSeq: number, silentSince: number): RecoveredState {
    const { live } = this.deps;
    return {
      lastSeq,
      crashedAt: this.runningAt === undefined ? undefined : Math.max(this.runningAt, silentSince),
      commands: this.commands.all(),
      stations: live.railway.stations,
      ledger: live.ledger.snapshot(),
      timetable: this.timetable,
    };
  }

  private loadTerritory(version: number): void {
    const { database, territories, mayTakeControl } = this.deps;
    this.version = version;
    const switched = territories.switchTo(version);
    this.loading = Promise.all([this.loading, switched]).then(async () => {
      if (!mayTakeControl) return;
      // If the database is down, keep the older timetable so that the node can still take control.
      await loadImportedTimetable(database, territories.current.territory).then(
        (imported) => (this.timetable = imported?.timetable),
        () => undefined,
      );
    });
  }
}
