import type {
  Mark,
  MarksQuery,
  ReplayFacts,
  ReplayFactsQuery,
  ReplaySnapshot,
  ReplaySnapshotQuery,
} from '@gwanje/contract';
import { Database, Moment, ReplayReader } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Archive } from '../history/archive';
import { fromDatabase } from '../http/problem';
import { Territories } from '../territory/territories.service';

/** A caller's clock may run a little ahead of ours. Beyond that, the future is unknown. */
const CLOCK_SLACK_MS = 1000;

@Injectable()
export class Replay {
  constructor(
    private readonly archive: Archive,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  snapshot(query: ReplaySnapshotQuery): Promise<ReplaySnapshot> {
    return fromDatabase(this.seek(query));
  }

  async facts(query: ReplayFactsQuery): Promise<ReplayFacts> {
    const askedAt = Date.now();
    const caughtUp = await this.archive.caughtUp();
    const facts = await fromDatabase(new ReplayReader(this.database).facts(query));
    const complete = caughtUp && query.after !== undefined && facts.length < query.limit;
    return { facts, completeUntil: complete ? askedAt : null };
  }

  async marks(query: MarksQuery): Promise<Mark[]> {
    await this.archive.caughtUp();
    const marks = await fromDatabase(new ReplayReader(this.database).marks(query));
    return marks.map((mark) => ({ ...mark, at: this.territories.timeOf(mark.at.getTime()) }));
  }

  private async seek({ at, seq = 0, station }: ReplaySnapshotQuery): Promise<ReplaySnapshot> {
    const caughtUp = await this.archive.caughtUp();
    const moment = await (at === undefined ? Moment.after(this.database, seq) : Moment.at(this.database, at));
    const [fact, { ledger, territory: versionThen }] = await Promise.all([moment.fact(), moment.ledger()]);
    // Before the first version came into force, the current one serves to list what was unknown.
    const { version, territory } = await this.territories.version(versionThen);
    const codes = territory.stations
      .map(({ code }) => code)
      .filter((code) => station?.includes(code) ?? true);
    const states = [...(await moment.stations(codes)).values()];

    // The last state on record holds only for as long as nothing else can have happened.
    if (at !== undefined && (at > Date.now() + CLOCK_SLACK_MS || (moment.isLatest && !caughtUp))) {
      for (const state of states) if (at > (fact?.at ?? 0)) state.forget('notRecorded', fact?.at ?? 0);
    }
    return {
      seq: moment.seq,
      at: at ?? fact?.at ?? 0,
      territory: version,
      stations: states.map((state) => state.snapshot()),
      ledger: ledger.snapshot(),
    };
  }
}
