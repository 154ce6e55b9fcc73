import {
  type Fact,
  type HistoryFilter,
  type HistoryQuery,
  numberKey,
  UNLISTED_TYPES,
} from '@gwanje/contract';
import type { Database } from '../database';
import { Calendar, type Span } from './calendar';
import { selectFacts, type Where } from './where';

const FACTS_PER_STEP = 1000;

export interface Step {
  facts: Fact[];
  /** How much of the whole has been read, from 0 to 1. */
  fraction: number;
}

/** Searches the journal. */
export class HistoryReader {
  constructor(private readonly database: Database) {}

  /** The cursor is a `seq`, so that neither new facts nor a clock that stepped can shift a page. */
  async page({
    limit,
    cursor,
    order,
    ...filter
  }: HistoryQuery): Promise<{ facts: Fact[]; next: string | null }> {
    const calendar = await Calendar.of(this.database);
    const { first, last } = await calendar.spanOf(filter.from, filter.to);
    const forwards = order === 'oldest';
    const span = forwards
      ? { first: Math.max(first, Number(cursor ?? 0) + 1), last }
      : { first, last: Math.min(last, Number(cursor ?? Infinity) - 1) };
    const where = whereOf(calendar, span, filter);
    const found = await selectFacts(this.database, where, forwards ? 'ASC' : 'DESC', limit + 1);
    const facts = found.slice(0, limit);
    return { facts, next: found.length > limit ? String(facts.at(-1)?.seq) : null };
  }

  /** All that matches as it starts, oldest first. It holds no connection between steps, however slowly it is read. */
  async *all(filter: HistoryFilter): AsyncGenerator<Step, void> {
    const calendar = await Calendar.of(this.database);
    const { first, last } = await calendar.spanOf(filter.from, filter.to);
    for (let next = first; next <= last;) {
      const where = whereOf(calendar, { first: next, last }, filter);
      const facts = await selectFacts(this.database, where, 'ASC', FACTS_PER_STEP);
      next = (facts[FACTS_PER_STEP - 1]?.seq ?? last) + 1;
      yield { facts, fraction: (next - first) / (last + 1 - first) };
    }
  }
}

function whereOf(calendar: Calendar, span: Span, filter: HistoryFilter): Where {
  const { station, element, kind, type, user, priority, train, from, to } = filter;
  return calendar
    .within(span)
    .during(from, to)
    .among('type', type)
    .and('type <> ALL(?)', type ? undefined : UNLISTED_TYPES)
    .and('station = ?', station)
    .and('element = ?', element)
    .and('kind = ?', kind)
    .and('username = ?', user)
    .and('train = ?', train && numberKey(train))
    .and('priority = ?', priority);
}
