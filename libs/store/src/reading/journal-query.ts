import type { Fact } from '@gwanje/contract';
import type { Database } from '../database';
import { type JournalRow, toFact } from '../journal/rows';

/** Conditions on the journal, with every value passed as a parameter. */
export class WhereClause {
  readonly values: unknown[] = [];
  private readonly conditions = ['TRUE'];

  /** Adds a condition in which `?` stands for the value. If the value is undefined, the condition is left out. */
  and(condition: string, value: unknown): this {
    if (value !== undefined) this.conditions.push(`(${condition.replaceAll('?', this.parameter(value))})`);
    return this;
  }

  /** Both bounds are inclusive. Bounds on time let PostgreSQL skip partitions. */
  during(from: number | undefined, to: number | undefined): this {
    const dateOf = (at: number | undefined): Date | undefined =>
      at === undefined ? undefined : new Date(at);
    return this.and('at >= ?', dateOf(from)).and('at <= ?', dateOf(to));
  }

  /** A single value is compared with `=`, so that an index can return its rows in order. */
  oneOf(column: 'type' | 'station', values: readonly string[] | undefined): this {
    return values?.length === 1
      ? this.and(`${column} = ?`, values[0])
      : this.and(`${column} = ANY(?)`, values);
  }

  parameter(value: unknown): string {
    return `$${this.values.push(value)}`;
  }

  toString(): string {
    return this.conditions.join(' AND ');
  }
}

export async function queryFacts(database: Database, sql: string, { values }: WhereClause): Promise<Fact[]> {
  return (await database.query<JournalRow[]>(sql, values)).map(toFact);
}

export function selectFacts(
  database: Database,
  where: WhereClause,
  order: 'ASC' | 'DESC',
  limit?: number,
): Promise<Fact[]> {
  const sql = `SELECT * FROM journal WHERE ${where.toString()} ORDER BY seq ${order} LIMIT ${limit ?? 'ALL'}`;
  return queryFacts(database, sql, where);
}
