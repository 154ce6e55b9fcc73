import type { Fact } from '@gwanje/contract';
import { type RecoveredState, RECENT_COMMAND_LIMITS, RecentCommands } from '@gwanje/control';
import { commandsToRecall, type Database, readJournalHead, Timetables } from '@gwanje/store';
import type { Timetable } from '@gwanje/territory';
import type { Bus } from '../common/bus/bus';
import { readEnding } from '../control/past';
import type { LiveRailway } from '../common/live-railway';
import type { TerritoryKeeper } from '../common/territory/keeper';
import { importedTimetable } from '../common/imported-timetable';
import type { Reader } from './follower';

export interface ReplicaParts {
  database: Database;
  territories: TerritoryKeeper;
  live: LiveRailway;
  /** Where this node's own web role hears facts. */
  bus: Bus;
  /** Only a node that may take control needs commands and the timetable. */
  standby: boolean;
}

/** A node's copy of what the facts say. It is all that a standby needs to take control, even with the database down. */
export class Replica implements Reader {
  private commands = new RecentCommands();
  private version = 0;
  /** The last fact, unless that was a clean stop. */
  private runningAt?: number;
  private timetable?: Timetable;
  private settling: Promise<void> = Promise.resolve();

  constructor(private readonly parts: ReplicaParts) {}

  async recall(): Promise<number> {
    const { database, territories, live, standby } = this.parts;
    const { seq, at = 0 } = await readJournalHead(database);
    const { moment, ledger, version, crashedAt } = await readEnding(database, { seq, recordedUntil: at });
    this.follow(version ?? territories.current.version);
    await this.settling;
    const stations = await moment.stations(territories.current.territory.stations.map(({ code }) => code));
    const commands = standby
      ? await commandsToRecall(
          database,
          Date.now() - RECENT_COMMAND_LIMITS.ms,
          RECENT_COMMAND_LIMITS.commands,
        )
      : [];
    live.replace(stations, ledger);
    this.commands = new RecentCommands();
    for (const recorded of commands) this.commands.put(recorded);
    this.runningAt = crashedAt;
    return seq;
  }

  take(facts: Fact[]): void {
    for (const fact of facts) {
      if (fact.type === 'command' && this.parts.standby) this.commands.put(fact);
      else if (fact.type === 'territory') this.follow(fact.version);
      else if (fact.type === 'timetable') this.follow(this.version);
      this.runningAt = fact.type === 'server' && fact.state === 'stopped' ? undefined : fact.at;
    }
    this.parts.bus.publish('facts', facts);
  }

  /** Ends once this node has the territory and timetable that the facts so far name. */
  settled(): Promise<void> {
    return this.settling;
  }

  /** `silentSince` is when control last spoke. */
  past(lastSeq: number, silentSince: number): RecoveredState {
    const { live } = this.parts;
    return {
      lastSeq,
      crashedAt: this.runningAt === undefined ? undefined : Math.max(this.runningAt, silentSince),
      commands: this.commands.all(),
      stations: live.railway.stations,
      ledger: live.ledger.snapshot(),
      timetable: this.timetable,
    };
  }

  private follow(version: number): void {
    const { database, territories, standby } = this.parts;
    this.version = version;
    const followed = territories.follow(version);
    this.settling = Promise.all([this.settling, followed]).then(async () => {
      if (!standby) return;
      // With the database down, an older timetable is better than no control.
      await importedTimetable(new Timetables(database), territories.current.territory).then(
        (imported) => (this.timetable = imported?.timetable),
        () => undefined,
      );
    });
  }
}
