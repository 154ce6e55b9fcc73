import {
  ENTRY_TYPES,
  type Fact,
  factTypesWhere,
  type ReplayMark,
  type MarksQuery,
  type ReplayFactsQuery,
} from '@gwanje/contract';
import type { Database } from '../database';
import { SeqTimeIndex } from './seq-time-index';
import { selectFacts } from './journal-query';

const MARK_SLOTS = 400;
const NOT_REPLAYED = factTypesWhere(({ shown }) => !shown.replay);
const NOT_STEPPED_TO = factTypesWhere(({ shown }) => !shown.replay || !shown.history);

const OF_STATIONS = 'station = ANY(?) OR station IS NULL';
const OF_STATIONS_OR_LEDGER = `${OF_STATIONS} OR type IN (${ENTRY_TYPES.map((type) => `'${type}'`).join(', ')})`;

/** Reads the facts that a replay plays or steps back through, and the marks on its scrubber. */
export class ReplayReader {
  constructor(private readonly database: Database) {}

  async facts({ after = 0, before, station, limit }: ReplayFactsQuery): Promise<Fact[]> {
    const index = await SeqTimeIndex.load(this.database);
    if (before === undefined) {
      const where = index
        .within({ first: after + 1, last: index.lastSeq })
        .and('type <> ALL(?)', NOT_REPLAYED)
        .and(OF_STATIONS_OR_LEDGER, station);
      return selectFacts(this.database, where, 'ASC', limit);
    }
    const where = index
      .within({ first: 0, last: before - 1 })
      .and('type <> ALL(?)', NOT_STEPPED_TO)
      .and(OF_STATIONS, station);
    return selectFacts(this.database, where, 'DESC', limit);
  }

  async marks({ from, to, station }: MarksQuery): Promise<(Omit<ReplayMark, 'at'> & { at: Date })[]> {
    const index = await SeqTimeIndex.load(this.database);
    const where = index
      .within(await index.rangeBetween(from, to))
      .during(from, to)
      .oneOf('type', ['alarm', 'command'])
      .and(OF_STATIONS, station);
    const slotSeconds = Math.max(1, to - from) / MARK_SLOTS / 1000;
    return this.database.query(
      `SELECT type, priority, min(seq)::float8 AS seq, min(at) AS at, count(*)::int AS count FROM journal
      WHERE ${where.toString()} AND (data->>'event' = 'raised' OR data#>>'{command,status}' IN ('queued', 'refused'))
      GROUP BY type, priority, floor(extract(epoch FROM at) / ${where.parameter(slotSeconds)})
      ORDER BY 3`,
      where.values,
    );
  }
}
