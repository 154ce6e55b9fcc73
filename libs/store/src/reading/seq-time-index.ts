import type { Database } from '../database';
import { JournalDay } from '../entities';
import { DAY_MS, SLICE_MS, sliceOf } from '../journal/partitions';
import { WhereClause } from './journal-query';

const FIRST_FROM = `
  SELECT least(
    (SELECT min(first_seq) FROM journal_days WHERE day > $1),
    (SELECT min(first_seq) FROM journal_slices
      WHERE slice > $1 - interval '${SLICE_MS} ms' AND slice >= date_trunc('day', $1, 'UTC')
        AND slice < date_trunc('day', $1, 'UTC') + interval '24 hours')
  ) AS seq`;

const LAST_UNTIL = `
  SELECT greatest(
    (SELECT max(last_seq) FROM journal_days WHERE day < date_trunc('day', $1::timestamptz, 'UTC')),
    (SELECT max(last_seq) FROM journal_slices WHERE slice <= $1 AND slice >= date_trunc('day', $1, 'UTC'))
  ) AS seq`;

const LAST_IN_SLICE = `
  SELECT (
    SELECT seq FROM journal WHERE at BETWEEN $1 AND $2 AND seq BETWEEN first_seq AND last_seq ORDER BY seq DESC LIMIT 1
  ) AS seq FROM journal_slices WHERE slice = $1`;

export interface SeqRange {
  first: number;
  last: number;
}

/** Converts between time and `seq`. The two are in the same order only if the clock has never stepped back. */
export class SeqTimeIndex {
  private constructor(
    private readonly database: Database,
    /** In order of time. */
    readonly days: readonly (SeqRange & { start: number })[],
  ) {}

  static async load(database: Database): Promise<SeqTimeIndex> {
    const days = await database.manager.find(JournalDay, { order: { day: 'ASC' } });
    const ranges = days.map(({ day, firstSeq, lastSeq }) => ({
      start: day.getTime(),
      first: Number(firstSeq),
      last: Number(lastSeq),
    }));
    return new SeqTimeIndex(database, ranges);
  }

  get lastSeq(): number {
    return this.days.reduce((max, { last }) => Math.max(max, last), 0);
  }

  /** A range that includes every fact between two times, and up to one slice more at each end. */
  async rangeBetween(from: number | undefined, to: number | undefined): Promise<SeqRange> {
    const oldest = this.days.reduce((min, { first }) => Math.min(min, first), this.lastSeq + 1);
    const first = from === undefined ? oldest : await this.querySeq(FIRST_FROM, from);
    const last = to === undefined ? Infinity : await this.querySeq(LAST_UNTIL, to);
    return { first: first ?? this.lastSeq + 1, last: Math.min(this.lastSeq, last ?? 0) };
  }

  /** The last fact at or before a time, or 0. Where the clock passed that time twice, the later pass counts. */
  async seqAt(at: number): Promise<number> {
    const slice = sliceOf(at);
    const found = await Promise.all([
      this.querySeq(LAST_UNTIL, slice - 1),
      this.querySeq(LAST_IN_SLICE, slice, at),
    ]);
    return Math.min(this.lastSeq, Math.max(...found.map((seq) => seq ?? 0)));
  }

  /** The range from the start of the previous day up to a fact. A live station has many pictures in that range. */
  recentRange(seq: number): SeqRange {
    const index = this.days.findLastIndex(({ first, last }) => first <= seq && seq <= last);
    const firsts = this.days.slice(Math.max(0, index - 1), index + 1).map(({ first }) => first);
    return { first: Math.min(seq, ...firsts), last: seq };
  }

  /** Splits a range into parts of one day, two, four and so on, starting from its first end or its last. */
  *splitRange({ first, last }: SeqRange, forwards: boolean): Generator<SeqRange> {
    const starts = this.days.map((day) => day.first).filter((start) => start > first && start <= last);
    const cuts = [first, ...starts.sort((a, b) => a - b), last + 1];
    if (!forwards) cuts.reverse();
    for (let from = 0; from < cuts.length - 1; from = from * 2 + 1) {
      const ends = cuts.slice(from, from * 2 + 2);
      yield { first: Math.min(...ends), last: Math.max(...ends) - 1 };
    }
  }

  /** The conditions that select a range, and limit the query to the partitions that hold it. */
  within({ first, last }: SeqRange): WhereClause {
    const days = this.days.filter((day) => day.first <= last && day.last >= first);
    return new WhereClause()
      .and('seq >= ?', first)
      .and('seq <= ?', last)
      .during(days[0]?.start ?? 0, (days.at(-1)?.start ?? 0) + DAY_MS - 1);
  }

  private async querySeq(sql: string, ...times: number[]): Promise<number | undefined> {
    const dates = times.map((at) => new Date(at));
    const [row] = await this.database.query<{ seq: string | null }[]>(sql, dates);
    return row?.seq ? Number(row.seq) : undefined;
  }
}
