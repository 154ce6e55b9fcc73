import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { asStoreError, messageOf, StoreError } from '../store-error';
import { CoalescingJob } from '../util/coalescing-job';
import { Spool } from './spool';
import { JournalWriter } from './writer';

const FLUSH_INTERVAL_MS = 100;
const RETRY_MS = 1000;
const PULSE_INTERVAL_MS = 1000;
const PROBE_INTERVAL_MS = 2000;
const CATCH_UP_TIMEOUT_MS = 3000;
/** A backlog is written in larger batches, because each batch costs several turns of a busy event loop. */
const FACTS_PER_BATCH = { usual: 5000, max: 50_000 };

export interface JournalOptions {
  databaseUrl: string;
  /** The data folder. */
  folder: string;
  maxSpoolBytes?: number;
  /** How many facts may wait in memory while neither the spool nor the database accepts them. */
  maxQueued?: number;
}

export interface JournalHealth {
  /** Why the database is not accepting facts, if it is not. */
  databaseFault?: string;
  spoolFault?: string;
  /** Facts are being lost. The journal will show a gap for them. */
  overflowing: boolean;
}

/**
 * Writes facts to PostgreSQL by way of the spool on disk. A fact is durable once it is in the spool, so commands never
 * wait for the database, and a crash loses only what was still in memory.
 */
export class Journal {
  health: JournalHealth = { overflowing: false };
  onHealth?: (health: JournalHealth) => void;
  /** The last fact of earlier runs, and the time up to which the previous run is known to have recorded everything. */
  start = { seq: 0, recordedUntil: 0 };

  storedSeq = 0;

  private queue: Fact[] = [];
  private readonly spooling = new CoalescingJob(() => this.spoolQueue());
  private readonly storing = new CoalescingJob(() => this.storeSpool());
  private readonly stopped = new AbortController();
  private pulsedAt = 0;
  private storedMs = performance.now();
  private spooledSeq = 0;

  private constructor(
    private readonly writer: JournalWriter,
    private readonly spool: Spool,
    private readonly pulseFile: string,
    private readonly maxQueued: number,
  ) {}

  /** Opens the journal, after storing whatever an earlier run left in the spool. */
  static async open(options: JournalOptions): Promise<Journal> {
    const journal = await Journal.recover(options);
    void journal.runUntilStopped(journal.spooling);
    void journal.runUntilStopped(journal.storing);
    return journal;
  }

  /** Stores whatever an earlier run left in the spool, without opening the journal for new facts. */
  static async drain(options: JournalOptions): Promise<void> {
    (await Journal.recover(options)).writer.close();
  }

  private static async recover(options: JournalOptions): Promise<Journal> {
    const { databaseUrl, folder, maxSpoolBytes = 2 ** 30, maxQueued = 200_000 } = options;
    const writer = new JournalWriter(databaseUrl);
    try {
      const spoolFolder = join(folder, 'spool', (await writer.head()).id);
      const spool = await Spool.open(spoolFolder, maxSpoolBytes);
      const journal = new Journal(writer, spool, join(spoolFolder, 'pulse'), maxQueued);
      await journal.storing.run();
      const { seq, at = 0 } = await writer.head();
      const pulse = await readFile(journal.pulseFile, 'utf8').catch(() => '');
      const [pulseSeq, pulseAt] = pulse.split(' ').map(Number);
      // A pulse with another `seq` is ignored, because the database may have been restored since it was written.
      journal.start = { seq, recordedUntil: Math.max(at, (pulseSeq === seq && pulseAt) || 0) };
      journal.spooledSeq = journal.storedSeq = seq;
      return journal;
    } catch (error) {
      writer.close();
      throw asStoreError(error, 'cannot open the journal');
    }
  }

  get spooledBytes(): number {
    return this.spool.waitingBytes;
  }

  append(facts: readonly Fact[]): void {
    for (const fact of facts) {
      if (this.queue.length < this.maxQueued) this.queue.push(fact);
      else if (!this.health.overflowing) this.updateHealth({ overflowing: true });
    }
  }

  /** Resolves once every fact appended so far is on disk, and rejects if that cannot be done now. */
  async durable(): Promise<void> {
    if (this.health.overflowing) throw new StoreError('the journal is overflowing');
    await this.spooling.run();
  }

  /** Waits a bounded time for the database to store all facts so far, so that a query sees them. True if it did. */
  caughtUp(): Promise<boolean> {
    const done = this.spooling.run().then(() => this.storing.run());
    const stored = done.then(() => !this.health.overflowing).catch(() => false);
    return Promise.race([stored, sleep(CATCH_UP_TIMEOUT_MS, false, { ref: false })]);
  }

  /** Facts that the database does not store in time stay in the spool for the next start. */
  async close(): Promise<void> {
    this.stopped.abort();
    await this.spooling.run().catch(() => undefined);
    await this.spool.close();
    await this.caughtUp();
    this.writer.close();
  }

  private async runUntilStopped(job: CoalescingJob): Promise<void> {
    const { signal } = this.stopped;
    while (!signal.aborted) {
      const waitMs = await job.run().then(
        () => FLUSH_INTERVAL_MS,
        () => RETRY_MS,
      );
      await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async spoolQueue(): Promise<void> {
    const startedAt = Date.now();
    for (let left = this.queue.length; left > 0;) {
      const { usual, max } = FACTS_PER_BATCH;
      const batch = this.queue.slice(0, Math.min(left, max, Math.max(usual, Math.floor(left / 2))));
      left -= batch.length;
      try {
        await this.spool.write(batch);
        this.updateHealth({ spoolFault: undefined });
      } catch (error) {
        this.updateHealth({ spoolFault: messageOf(error) });
        // The spool can be bypassed, but only if no older facts are waiting in it.
        if (this.spool.waitingBytes > 0) throw error;
        await this.store(batch);
      }
      this.queue = this.queue.slice(batch.length);
      this.spooledSeq = batch.at(-1)?.seq ?? this.spooledSeq;
    }
    this.updateHealth({ overflowing: false });
    // The pulse file records when the server was last running, which is where the gap after a crash starts. If the
    // write fails, the gap only starts earlier.
    if (Math.abs(startedAt - this.pulsedAt) < PULSE_INTERVAL_MS) return;
    this.pulsedAt = startedAt;
    await writeFile(this.pulseFile, `${this.spooledSeq} ${startedAt}`).catch(() => undefined);
  }

  private async storeSpool(): Promise<void> {
    while (await this.spool.storeOldest((facts) => this.store(facts)));
    // An empty write detects a database outage while there are no facts to store.
    if (performance.now() - this.storedMs > PROBE_INTERVAL_MS) await this.store([]);
  }

  private async store(facts: Fact[]): Promise<void> {
    try {
      await this.writer.write(facts);
      this.storedMs = performance.now();
      this.storedSeq = facts.at(-1)?.seq ?? this.storedSeq;
      this.updateHealth({ databaseFault: undefined });
    } catch (error) {
      this.updateHealth({ databaseFault: this.health.databaseFault ?? messageOf(error) });
      throw error;
    }
  }

  private updateHealth(change: Partial<JournalHealth>): void {
    const before = this.health;
    this.health = { ...before, ...change };
    const keys = Object.keys(change) as (keyof JournalHealth)[];
    if (keys.some((key) => Boolean(before[key]) !== Boolean(change[key]))) this.onHealth?.(this.health);
  }
}
