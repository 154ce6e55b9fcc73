import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { CONNECT_TIMEOUT_MS } from '../database';
import { StoreError } from '../store-error';
import { SerialQueue } from '../util/serial-queue';
import { withTimeout } from '../util/with-timeout';
import { createPartitionSql, dayOf, sliceOf } from './partitions';
import { COPY_ROWS, storableJson, toRows } from './rows';

const TRANSACTION_TIMEOUT_MS = 10_000;
const WRITER_LOCK = 4002;

const ROWS_PER_PART = 1000;

const UPDATE_INDEX_AND_HEAD = `
  WITH given AS (
    SELECT * FROM unnest($1::timestamptz[], $2::bigint[], $3::bigint[]) AS given (slice, first_seq, last_seq)
  ), days AS (
    INSERT INTO journal_days (day, first_seq, last_seq)
    SELECT date_trunc('day', slice, 'UTC'), min(first_seq), max(last_seq) FROM given GROUP BY 1
    ON CONFLICT (day) DO UPDATE SET last_seq = excluded.last_seq
  ), slices AS (
    INSERT INTO journal_slices (slice, first_seq, last_seq) SELECT * FROM given
    ON CONFLICT (slice) DO UPDATE SET last_seq = excluded.last_seq
  )
  UPDATE journal_head SET seq = $4, at = $5`;

const UPSERT_COMMANDS = `
  INSERT INTO commands (id, created_at, pending, idempotency_key, command)
  SELECT * FROM json_to_recordset($1) AS given (id text, created_at timestamptz, pending boolean, key text, command jsonb)
  ON CONFLICT (id) DO UPDATE SET pending = excluded.pending, command = excluded.command`;

export interface JournalPosition {
  id: string;
  seq: number;
  at: number | undefined;
}

/**
 * Writes facts to PostgreSQL, each exactly once however often it is offered. A single server locks the database
 * exclusively. A cluster's writers share the lock: they all offer the same facts, and a frozen one must not block the
 * next.
 */
export class JournalWriter {
  private client?: pg.Client;
  private readonly queue = new SerialQueue();
  private readonly knownDays = new Set<number>();

  constructor(
    private readonly url: string,
    private readonly lockMode: 'exclusive' | 'shared' = 'exclusive',
  ) {}

  head(): Promise<JournalPosition> {
    return this.enqueue((client) => readHead(client));
  }

  write(offered: readonly Fact[]): Promise<void> {
    return this.enqueue(async (client) => {
      await client.query('BEGIN');
      const facts = factsToAppend(await readHead(client, 'FOR UPDATE'), offered);
      const last = facts.at(-1);
      if (last) {
        const slices = slicesOf(facts);
        for (const day of new Set(slices.map(({ slice }) => dayOf(slice)))) {
          if (!this.knownDays.has(day)) await client.query(createPartitionSql(day));
        }
        await copyRows(client, facts);
        await storeCommands(client, facts);
        await client.query(UPDATE_INDEX_AND_HEAD, [
          slices.map(({ slice }) => new Date(slice)),
          slices.map(({ first }) => first),
          slices.map((each) => each.last),
          last.seq,
          new Date(last.at),
        ]);
      }
      await client.query('COMMIT');
      // Only the current day is remembered, as an older partition may be dropped at any time.
      this.knownDays.clear();
      if (last) this.knownDays.add(dayOf(last.at));
    });
  }

  /** Destroys the socket instead of closing it gracefully, because a hung database would never answer. */
  close(): void {
    this.client?.connection.stream.destroy();
    this.client = undefined;
    this.knownDays.clear();
  }

  /** Runs one piece of work at a time, since each is a transaction on the same connection. */
  private enqueue<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result> {
    return this.queue.run(async () => {
      try {
        // The driver's own timeout does not cover a COPY.
        const done = Promise.resolve(this.client ?? this.connect()).then(work);
        return await withTimeout(done, TRANSACTION_TIMEOUT_MS);
      } catch (error) {
        this.close();
        throw error;
      }
    });
  }

  private async connect(): Promise<pg.Client> {
    const client = (this.client = new pg.Client({
      connectionString: this.url,
      application_name: 'gwanje journal',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    }));
    // The next write fails with the same error, and reports it.
    client.on('error', () => undefined);
    await client.connect();
    // The lock timeout gives PostgreSQL time to notice that an earlier holder's process has died. The keepalives let it
    // notice that the holder's machine has.
    await client.query(
      `SET lock_timeout = '3s'; SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 2`,
    );
    if (this.lockMode === 'shared') await client.query(`SET idle_in_transaction_session_timeout = '2s'`);
    const lock = this.lockMode === 'shared' ? 'pg_advisory_lock_shared' : 'pg_advisory_lock';
    await client.query(`SELECT ${lock}($1)`, [WRITER_LOCK]).catch((error: unknown) => {
      const timedOut = error instanceof pg.DatabaseError && error.code === '55P03';
      throw timedOut
        ? new StoreError('another Gwanje is writing to this database; stop it, or give another database')
        : error;
    });
    return client;
  }
}

async function readHead(client: pg.Client, lock = ''): Promise<JournalPosition> {
  const [row] = (
    await client.query<{ id: string; seq: string; at: Date | null }>(`SELECT * FROM journal_head ${lock}`)
  ).rows;
  if (!row) throw new StoreError('the table journal_head is empty; restore the database from a backup');
  return { id: row.id, seq: Number(row.seq), at: row.at?.getTime() };
}

/** Leaves out facts that are stored already, and marks any that are missing with a gap. */
function factsToAppend(head: JournalPosition, offered: readonly Fact[]): Fact[] {
  const facts: Fact[] = [];
  let last: { seq: number; at: number | undefined } = head;
  for (const fact of offered) {
    if (fact.seq <= last.seq) continue;
    const lost = fact.seq - last.seq - 1;
    // The gap starts 1 ms after the last fact, so that the state at that fact's time stays known.
    const at = Math.min(fact.at, (last.at ?? fact.at) + 1);
    if (lost > 0) facts.push({ type: 'gap', seq: last.seq + 1, at, until: fact.at, cause: 'overflow', lost });
    facts.push(fact);
    last = fact;
  }
  return facts;
}

function slicesOf(facts: readonly Fact[]): { slice: number; first: number; last: number }[] {
  const slices = new Map<number, { slice: number; first: number; last: number }>();
  for (const { seq, at } of facts) {
    const slice = sliceOf(at);
    const known = slices.get(slice);
    if (known) known.last = seq;
    else slices.set(slice, { slice, first: seq, last: seq });
  }
  return [...slices.values()];
}

/** Copies in parts, so that PostgreSQL stores one while the next is formatted, and the event loop stays free. */
function copyRows(client: pg.Client, facts: readonly Fact[]): Promise<void> {
  async function* parts(): AsyncGenerator<string> {
    for (let first = 0; first < facts.length; first += ROWS_PER_PART) {
      if (first > 0) await setImmediate();
      yield toRows(facts.slice(first, first + ROWS_PER_PART));
    }
  }
  return pipeline(parts, client.query(copyFrom(COPY_ROWS)));
}

async function storeCommands(client: pg.Client, facts: readonly Fact[]): Promise<void> {
  const latest = new Map<string, { key: string | undefined }>();
  for (const fact of facts) {
    if (fact.type !== 'command') continue;
    const { command } = fact;
    const key = fact.idempotencyKey ?? latest.get(command.id)?.key;
    const row = { id: command.id, created_at: command.createdAt, pending: !command.done, key, command };
    latest.set(command.id, row);
  }
  if (latest.size > 0) await client.query(UPSERT_COMMANDS, [storableJson([...latest.values()])]);
}
