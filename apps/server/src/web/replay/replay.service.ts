import type {
  ReplayMark,
  MarksQuery,
  ReplayFacts,
  ReplayFactsQuery,
  ReplaySnapshot,
  ReplaySnapshotQuery,
} from '@gwanje/contract';
import { Database, StateAtSeq, ReplayReader } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { JournalService } from '../history/journal.service';
import { queryDatabase } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';

/** A caller's clock may be slightly ahead of ours. Any later time is in the future, and its state is unknown. */
const MAX_CLOCK_SKEW_MS = 1000;

@Injectable()
export class ReplayService {
  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  snapshot(query: ReplaySnapshotQuery): Promise<ReplaySnapshot> {
    return queryDatabase(this.seek(query));
  }

  async facts(query: ReplayFactsQuery): Promise<ReplayFacts> {
    const askedAt = Date.now();
    const caughtUp = await this.journal.waitUntilStored();
    const facts = await queryDatabase(new ReplayReader(this.database).facts(query));
    const complete = caughtUp && query.after !== undefined && facts.length < query.limit;
    return { facts, completeUntil: complete ? askedAt : null };
  }

  async marks(query: MarksQuery): Promise<ReplayMark[]> {
    await this.journal.waitUntilStored();
    const marks = await queryDatabase(new ReplayReader(this.database).marks(query));
    return marks.map((mark) => ({ ...mark, at: this.territories.formatTime(mark.at.getTime()) }));
  }

  private async seek({ at, seq = 0, station }: ReplaySnapshotQuery): Promise<ReplaySnapshot> {
    const caughtUp = await this.journal.waitUntilStored();
    const past = await (at === undefined
      ? StateAtSeq.after(this.database, seq)
      : StateAtSeq.at(this.database, at));
    const [fact, { ledger, territory: versionThen }] = await Promise.all([past.fact(), past.ledger()]);
    // For a time before the first version, the current territory is used to list the stations as unknown.
    const { version, territory } = await this.territories.version(versionThen);
    const codes = territory.stations
      .map(({ code }) => code)
      .filter((code) => station?.includes(code) ?? true);
    const states = [...(await past.stations(codes)).values()];

    // The last recorded state is not valid for the future, or for a time whose facts may not be stored yet.
    if (at !== undefined && (at > Date.now() + MAX_CLOCK_SKEW_MS || (past.isLatest && !caughtUp))) {
      for (const state of states) if (at > (fact?.at ?? 0)) state.markUnknown('notRecorded', fact?.at ?? 0);
    }
    return {
      seq: past.seq,
      at: at ?? fact?.at ?? 0,
      territory: version,
      stations: states.map((state) => state.snapshot()),
      ledger: ledger.snapshot(),
    };
  }
}
