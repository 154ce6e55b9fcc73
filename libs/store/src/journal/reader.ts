import { type Fact, type HistoryQuery, StationState } from '@gwanje/contract';
import type { Database } from '../database';
import { type JournalRow, toFact } from './rows';

/** Conditions on the journal, with every value passed as a parameter. */
class Where {
  readonly values: unknown[] = [];
  private readonly conditions = ['TRUE'];

  and(condition: string, value: unknown): this {
    if (value !== undefined) this.conditions.push(condition.replaceAll('?', `$${this.values.push(value)}`));
    return this;
  }

  toString(): string {
    return this.conditions.join(' AND ');
  }
}

const dateOf = (at: number | undefined): Date | undefined => (at === undefined ? undefined : new Date(at));

export class JournalReader {
  constructor(private readonly database: Database) {}

  /** Newest first. The cursor is a `seq`, so that neither new facts nor a clock that stepped can shift a page. */
  async history(query: HistoryQuery): Promise<{ facts: Fact[]; next: string | null }> {
    const { station, element, kind, type, user, from, to, cursor, limit } = query;
    const span = from === undefined && to === undefined ? undefined : await this.seqSpan(from, to);
    const where = new Where()
      .and('station = ?', station)
      .and('element = ?', element)
      .and('kind = ?', kind)
      .and(type ? 'type = ?' : 'type <> ?', type ?? 'picture')
      .and('username = ?', user)
      .and('at >= ?', dateOf(from))
      .and('at <= ?', dateOf(to))
      .and('seq >= ?', span?.first)
      .and('seq <= ?', span?.last)
      .and('seq < ?', cursor);
    const found = await this.select(where, `DESC LIMIT ${limit + 1}`);
    const facts = found.slice(0, limit);
    return { facts, next: found.length > limit ? String(facts.at(-1)?.seq) : null };
  }

  /** The last fact at or before a time, or 0. Where the clock passed that time twice, the later pass counts. */
  async seqAt(at: number): Promise<number> {
    const where = new Where()
      .and('at <= ?', new Date(at))
      .and('seq <= ?', (await this.seqSpan(undefined, at)).last);
    return (await this.latest(where))?.seq ?? 0;
  }

  /** A station as it stood after a fact. This reads from its last picture on, however long the journal is. */
  async stationAfter(code: string, seq: number): Promise<StationState> {
    const upTo = (): Where => new Where().and('seq <= ?', seq);
    const [picture, server, gap] = await Promise.all([
      this.latest(upTo().and('station = ?', code).and('type = ?', 'picture')),
      this.latest(upTo().and('type = ?', 'server')),
      this.latest(upTo().and('type = ?', 'gap')),
    ]);
    const first = picture?.seq ?? Math.max(server?.seq ?? 0, gap?.seq ?? 0);
    const own = await this.select(upTo().and('station = ?', code).and('seq >= ?', first), 'ASC');
    const state = new StationState(code, 'notRecorded', 0);
    const facts = [...own, ...[server, gap].filter((fact) => fact !== undefined)];
    for (const fact of facts.sort((a, b) => a.seq - b.seq)) state.apply(fact);
    return state;
  }

  async lastFact(): Promise<Fact | undefined> {
    return this.latest(new Where());
  }

  private async seqSpan(
    from: number | undefined,
    to: number | undefined,
  ): Promise<{ first: number; last: number }> {
    const where = new Where()
      .and(`minute >= date_trunc('minute', ?::timestamptz)`, dateOf(from))
      .and('minute <= ?', dateOf(to));
    const [span] = await this.database.query<{ first: string | null; last: string | null }[]>(
      `SELECT min(first_seq) AS first, max(last_seq) AS last FROM journal_minutes WHERE ${where.toString()}`,
      where.values,
    );
    return { first: Number(span?.first ?? 0), last: Number(span?.last ?? 0) };
  }

  private async latest(where: Where): Promise<Fact | undefined> {
    return (await this.select(where, 'DESC LIMIT 1'))[0];
  }

  private async select(where: Where, order: string): Promise<Fact[]> {
    const sql = `SELECT * FROM journal WHERE ${where.toString()} ORDER BY seq ${order}`;
    return (await this.database.query<JournalRow[]>(sql, where.values)).map(toFact);
  }
}
