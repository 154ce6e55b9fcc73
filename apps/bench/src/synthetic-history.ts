import { SLICE_MS } from '@gwanje/store';
import type pg from 'pg';

const DAY_MS = 86_400_000;
const ROWS_PER_DAY = 5_000_000;
const MAX_DAYS = 100;

/**
 * A long history made of copies of one real run. Each copy keeps the run's timing, so it has as many facts a minute.
 */
export class SyntheticHistory {
  /** When each copy begins. */
  readonly starts: number[] = [];
  private days = 0;

  private constructor(
    private readonly client: pg.Client,
    private readonly runRows: number,
    readonly runMs: number,
    private readonly firstDayMs = (Math.floor(Date.now() / DAY_MS) - MAX_DAYS) * DAY_MS,
  ) {}

  static async of(client: pg.Client): Promise<SyntheticHistory> {
    await client.query(
      `SET maintenance_work_mem = '1GB'; CREATE TEMPORARY TABLE run AS SELECT * FROM journal ORDER BY seq`,
    );
    const { rows } = await client.query<{ last: string; ms: string }>(
      'SELECT max(seq) AS last, extract(epoch FROM max(at) - min(at)) * 1000 AS ms FROM run',
    );
    await client.query('TRUNCATE journal, journal_days, journal_slices');
    return new SyntheticHistory(client, Number(rows[0]?.last), Number(rows[0]?.ms));
  }

  get rows(): number {
    return this.starts.length * this.runRows;
  }

  async growTo(rows: number): Promise<void> {
    while (this.rows < rows)
      await this.addDay(Math.ceil(Math.min(ROWS_PER_DAY, rows - this.rows) / this.runRows));
  }

  async bytesPerRow(): Promise<{ table: number; indexes: number }> {
    const { rows } = await this.client.query<Record<'table' | 'indexes', string>>(
      `SELECT sum(pg_table_size(relid)) AS table, sum(pg_indexes_size(relid)) AS indexes FROM pg_partition_tree('journal')`,
    );
    return { table: Number(rows[0]?.table) / this.rows, indexes: Number(rows[0]?.indexes) / this.rows };
  }

  private async addDay(copies: number): Promise<void> {
    const dayMs = this.firstDayMs + this.days++ * DAY_MS;
    const table = `past_${this.days}`;
    const from = new Date(dayMs).toISOString();
    const to = new Date(dayMs + DAY_MS).toISOString();
    await this.client.query(`CREATE UNLOGGED TABLE ${table} (LIKE journal)`);
    for (let copy = 0; copy < copies; copy++) {
      const startMs = dayMs + Math.floor((DAY_MS * copy) / copies);
      await this.client.query(
        `INSERT INTO ${table} SELECT seq + $1, at + ($2 - (SELECT min(at) FROM run)), element_id, raw, previous, type,
           station, kind, element, username, priority, train, data FROM run`,
        [this.rows, new Date(startMs)],
      );
      this.starts.push(startMs);
    }
    await this.client.query(`
      ALTER TABLE journal ATTACH PARTITION ${table} FOR VALUES FROM ('${from}') TO ('${to}');
      INSERT INTO journal_slices SELECT date_bin('${SLICE_MS} ms', at, 'epoch'), min(seq), max(seq) FROM ${table} GROUP BY 1;
      INSERT INTO journal_days SELECT '${from}', min(seq), max(seq) FROM ${table}`);
    // On a real server autovacuum would have done this by now.
    await this.client.query(`VACUUM ANALYZE ${table}`);
  }
}
