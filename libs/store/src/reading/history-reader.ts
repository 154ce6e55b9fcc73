import {
  type Fact,
  type HistoryFilter,
  type HistoryQuery,
  trainNumberKey,
  UNLISTED_TYPES,
} from '@gwanje/contract';
import type { Database } from '../database';
import { SeqTimeIndex, type SeqRange } from './seq-time-index';
import { selectFacts, type WhereClause } from './journal-query';

const FACTS_PER_BATCH = 1000;

export interface HistoryBatch {
  facts: Fact[];
  /** How much of the whole has been read, from 0 to 1. */
  fraction: number;
}

/** Searches the journal. */
export class HistoryReader {
  constructor(private readonly database: Database) {}

  /** The cursor is a `seq`, so that neither new facts nor a clock that stepped can shift a page. */
  async page(query: HistoryQuery): Promise<{ facts: Fact[]; next: string | null }> {
    const { limit, cursor, order, ...filter } = query;
    const index = await SeqTimeIndex.load(this.database);
    const { first, last } = await index.rangeBetween(filter.from, filter.to);
    const forwards = order === 'oldest';
    const span = forwards
      ? { first: Math.max(first, Number(cursor ?? 0) + 1), last }
      : { first, last: Math.min(last, Number(cursor ?? Infinity) - 1) };
    const found = await this.find(index, span, filter, forwards, limit + 1);
    const facts = found.slice(0, limit);
    return { facts, next: found.length > limit ? String(facts.at(-1)?.seq) : null };
  }

  /** Yields all matching facts stored so far, oldest first. A slow reader holds no connection between batches. */
  async *all(filter: HistoryFilter): AsyncGenerator<HistoryBatch, void> {
    const index = await SeqTimeIndex.load(this.database);
    const { first, last } = await index.rangeBetween(filter.from, filter.to);
    // Without statistics PostgreSQL may sort the whole range, so each query covers little more than one batch.
    for (let [next, windowSize] = [first, FACTS_PER_BATCH]; next <= last;) {
      const span = { first: next, last: Math.min(last, next + windowSize) };
      const facts = await this.find(index, span, filter, true, FACTS_PER_BATCH);
      next = (facts[FACTS_PER_BATCH - 1]?.seq ?? span.last) + 1;
      windowSize = 2 * (next - span.first);
      yield { facts, fraction: (next - first) / (last + 1 - first) };
    }
  }

  private async find(
    index: SeqTimeIndex,
    span: SeqRange,
    filter: HistoryFilter,
    forwards: boolean,
    count: number,
  ): Promise<Fact[]> {
    const found: Fact[] = [];
    // Most pages fill up within one day, so the length of history rarely matters.
    for (const step of span.first <= span.last ? index.splitRange(span, forwards) : []) {
      const wheres = splitByType(filter).map((one) => whereOf(index, step, one));
      const [order, limit] = [forwards ? 'ASC' : 'DESC', count - found.length] as const;
      const lists = await Promise.all(wheres.map((where) => selectFacts(this.database, where, order, limit)));
      found.push(...lists.flat().sort((a, b) => (forwards ? a.seq - b.seq : b.seq - a.seq)));
      if (found.length >= count) break;
    }
    return found.slice(0, count);
  }
}

/** One query per type: an index returns the facts of one type in order, but several types would have to be sorted. */
function splitByType(filter: HistoryFilter): HistoryFilter[] {
  if (!filter.type) return [filter];
  // Indications have no user, priority or train. PostgreSQL would read every row that has one to find that out.
  const attributed = [filter.user, filter.priority, filter.train].some((each) => each !== undefined);
  return [...new Set(filter.type)]
    .filter((type) => type !== 'indication' || !attributed)
    .map((type) => ({ ...filter, type: [type] }));
}

function whereOf(index: SeqTimeIndex, span: SeqRange, filter: HistoryFilter): WhereClause {
  const { station, element, kind, type, user, priority, train, from, to } = filter;
  return index
    .within(span)
    .during(from, to)
    .oneOf('type', type)
    .and('type <> ALL(?)', type ? undefined : UNLISTED_TYPES)
    .and('station = ?', station)
    .and('element = ?', element)
    .and('kind = ?', kind)
    .and('username = ?', user)
    .and('train = ?', train && trainNumberKey(train))
    .and('priority = ?', priority);
}
