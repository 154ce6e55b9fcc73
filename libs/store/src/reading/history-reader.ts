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
    const found = await this.find(calendar, span, filter, forwards, limit + 1);
    const facts = found.slice(0, limit);
    return { facts, next: found.length > limit ? String(facts.at(-1)?.seq) : null };
  }

  /** All that matches as it starts, oldest first. It holds no connection between steps, however slowly it is read. */
  async *all(filter: HistoryFilter): AsyncGenerator<Step, void> {
    const calendar = await Calendar.of(this.database);
    const { first, last } = await calendar.spanOf(filter.from, filter.to);
    // Without statistics PostgreSQL may sort all that it is asked about, so it is asked about little more than is needed.
    for (let [next, reach] = [first, FACTS_PER_STEP]; next <= last;) {
      const span = { first: next, last: Math.min(last, next + reach) };
      const facts = await this.find(calendar, span, filter, true, FACTS_PER_STEP);
      next = (facts[FACTS_PER_STEP - 1]?.seq ?? span.last) + 1;
      reach = 2 * (next - span.first);
      yield { facts, fraction: (next - first) / (last + 1 - first) };
    }
  }

  private async find(
    calendar: Calendar,
    span: Span,
    filter: HistoryFilter,
    forwards: boolean,
    count: number,
  ): Promise<Fact[]> {
    const found: Fact[] = [];
    // Most pages are full within a day, and then the length of history costs nothing.
    for (const step of span.first <= span.last ? calendar.stepsThrough(span, forwards) : []) {
      const lists = await Promise.all(
        byType(filter).map((one) =>
          selectFacts(
            this.database,
            whereOf(calendar, step, one),
            forwards ? 'ASC' : 'DESC',
            count - found.length,
          ),
        ),
      );
      found.push(...lists.flat().sort((a, b) => (forwards ? a.seq - b.seq : b.seq - a.seq)));
      if (found.length >= count) break;
    }
    return found.slice(0, count);
  }
}

/** An index gives the facts of one type in order, but those of several only after sorting them all. */
function byType(filter: HistoryFilter): HistoryFilter[] {
  if (!filter.type) return [filter];
  // An indication has none of these, which PostgreSQL could only find out by reading every row that has.
  const attributed = [filter.user, filter.priority, filter.train].some((each) => each !== undefined);
  return [...new Set(filter.type)]
    .filter((type) => type !== 'indication' || !attributed)
    .map((type) => ({ ...filter, type: [type] }));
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
