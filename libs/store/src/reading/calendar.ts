import type { Database } from '../database';
import { JournalDay } from '../entities';
import { DAY_MS } from '../journal/partitions';
import { Where } from './where';

const MINUTE_MS = 60_000;

const FIRST_FROM = `
  SELECT least(
    (SELECT min(first_seq) FROM journal_days WHERE day > $1),
    (SELECT min(first_seq) FROM journal_minutes
      WHERE minute >= date_trunc('minute', $1) AND minute < date_trunc('day', $1, 'UTC') + interval '24 hours')
  ) AS seq`;

const LAST_UNTIL = `
  SELECT greatest(
    (SELECT max(last_seq) FROM journal_days WHERE day < date_trunc('day', $1::timestamptz, 'UTC')),
    (SELECT max(last_seq) FROM journal_minutes WHERE minute <= $1 AND minute >= date_trunc('day', $1, 'UTC'))
  ) AS seq`;

const LAST_IN_MINUTE = `
  SELECT (
    SELECT seq FROM journal WHERE at BETWEEN $1 AND $2 AND seq BETWEEN first_seq AND last_seq ORDER BY seq DESC LIMIT 1
  ) AS seq FROM journal_minutes WHERE minute = $1`;

export interface Span {
  first: number;
  last: number;
}

/** Translates between time and `seq`, which agree only while the clock has never stepped back. */
export class Calendar {
  private constructor(
    private readonly database: Database,
    /** In order of time. */
    readonly days: readonly (Span & { start: number })[],
  ) {}

  static async of(database: Database): Promise<Calendar> {
    const days = await database.manager.find(JournalDay, { order: { day: 'ASC' } });
    return new Calendar(
      database,
      days.map(({ day, firstSeq, lastSeq }) => ({
        start: day.getTime(),
        first: Number(firstSeq),
        last: Number(lastSeq),
      })),
    );
  }

  get lastSeq(): number {
    return this.days.reduce((most, { last }) => Math.max(most, last), 0);
  }

  /** Holds every fact between two times, and up to a minute's more at each end. */
  async spanOf(from: number | undefined, to: number | undefined): Promise<Span> {
    const oldest = this.days.reduce((least, { first }) => Math.min(least, first), this.lastSeq + 1);
    return {
      first: from === undefined ? oldest : ((await this.seqBy(FIRST_FROM, from)) ?? this.lastSeq + 1),
      last: Math.min(this.lastSeq, to === undefined ? Infinity : ((await this.seqBy(LAST_UNTIL, to)) ?? 0)),
    };
  }

  /** The last fact at or before a time, or 0. Where the clock passed that time twice, the later pass counts. */
  async seqAt(at: number): Promise<number> {
    const minute = Math.floor(at / MINUTE_MS) * MINUTE_MS;
    const found = await Promise.all([
      this.seqBy(LAST_UNTIL, minute - 1),
      this.seqBy(LAST_IN_MINUTE, minute, at),
    ]);
    return Math.min(this.lastSeq, Math.max(...found.map((seq) => seq ?? 0)));
  }

  /** The span up to a fact from the start of the day before its own. A live station has many pictures in it. */
  recentTo(seq: number): Span {
    const index = this.days.findLastIndex(({ first, last }) => first <= seq && seq <= last);
    const firsts = this.days.slice(Math.max(0, index - 1), index + 1).map(({ first }) => first);
    return { first: Math.min(seq, ...firsts), last: seq };
  }

  /** Selects a span, from only the partitions that hold it. */
  within({ first, last }: Span): Where {
    const days = this.days.filter((day) => day.first <= last && day.last >= first);
    return new Where()
      .and('seq >= ?', first)
      .and('seq <= ?', last)
      .during(days[0]?.start ?? 0, (days.at(-1)?.start ?? 0) + DAY_MS - 1);
  }

  private async seqBy(sql: string, ...times: number[]): Promise<number | undefined> {
    const dates = times.map((at) => new Date(at));
    const [row] = await this.database.query<{ seq: string | null }[]>(sql, dates);
    return row?.seq ? Number(row.seq) : undefined;
  }
}
