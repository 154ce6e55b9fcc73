import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { messageOf, StoreError } from '../store-error';
import { Pump } from './pump';
import { Spool } from './spool';
import { JournalWriter } from './writer';

const FLUSH_MS = 100;
const RETRY_MS = 1000;
const PULSE_MS = 1000;
const PROBE_MS = 2000;
const MOST_WAIT_FOR_DATABASE_MS = 3000;
/** A backlog goes in larger batches, as each costs some turns of an event loop that is then slow. */
const FACTS_PER_BATCH = { usual: 5000, most: 50_000 };

export interface JournalOptions {
  databaseUrl: string;
  /** The data folder. */
  folder: string;
  mostSpoolBytes?: number;
  /** How many facts may wait in memory while neither spool nor database takes them. */
  mostQueued?: number;
}

export interface JournalHealth {
  /** Why the database takes no facts, if it does not. */
  databaseFault?: string;
  spoolFault?: string;
  /** Facts are being lost. The journal will show a gap for them. */
  overflowing: boolean;
}

/**
 * The way from a fact to PostgreSQL. Every fact goes to the spool first, so that neither a command nor the bound on
 * what a crash can cost ever waits for the database.
 */
export class Journal {
  health: JournalHealth = { overflowing: false };
  onHealth?: (health: JournalHealth) => void;
  /** The last fact of earlier runs, and the last moment when the run before is known to have had nothing more. */
  start = { seq: 0, recordedUntil: 0 };

  storedSeq = 0;

  private queue: Fact[] = [];
  private readonly spooling = new Pump(() => this.spoolQueue());
  private readonly shipping = new Pump(() => this.shipSpool());
  private readonly stopped = new AbortController();
  private pulsedAt = 0;
  private storedMs = performance.now();
  private spooledSeq = 0;

  private constructor(
    private readonly writer: JournalWriter,
    private readonly spool: Spool,
    private readonly pulseFile: string,
    private readonly mostQueued: number,
  ) {}

  /** Stores whatever an earlier run left in the spool before it returns. */
  static async open(options: JournalOptions): Promise<Journal> {
    const journal = await Journal.recover(options);
    void journal.keepRunning(journal.spooling);
    void journal.keepRunning(journal.shipping);
    return journal;
  }

  /** Only stores what an earlier run left in the spool. */
  static async drain(options: JournalOptions): Promise<void> {
    (await Journal.recover(options)).writer.close();
  }

  private static async recover({
    databaseUrl,
    folder,
    mostSpoolBytes = 2 ** 30,
    mostQueued = 200_000,
  }: JournalOptions): Promise<Journal> {
    const writer = new JournalWriter(databaseUrl);
    try {
      const spoolFolder = join(folder, 'spool', (await writer.head()).id);
      const spool = await Spool.open(spoolFolder, mostSpoolBytes);
      const journal = new Journal(writer, spool, join(spoolFolder, 'pulse'), mostQueued);
      await journal.shipping.run();
      const { seq, at = 0 } = await writer.head();
      const [pulseSeq, pulseAt] = (await readFile(journal.pulseFile, 'utf8').catch(() => ''))
        .split(' ')
        .map(Number);
      // A pulse that speaks of later facts is not about this database, which may have been restored since.
      journal.start = { seq, recordedUntil: Math.max(at, (pulseSeq === seq && pulseAt) || 0) };
      journal.spooledSeq = journal.storedSeq = seq;
      return journal;
    } catch (error) {
      writer.close();
      throw error instanceof StoreError
        ? error
        : new StoreError(`cannot open the journal: ${messageOf(error)}`);
    }
  }

  get spooledBytes(): number {
    return this.spool.waitingBytes;
  }

  append(facts: readonly Fact[]): void {
    for (const fact of facts) {
      if (this.queue.length < this.mostQueued) this.queue.push(fact);
      else if (!this.health.overflowing) this.report({ overflowing: true });
    }
  }

  /** Resolves once every fact appended so far is on disk, and rejects if that cannot be done now. */
  async durable(): Promise<void> {
    if (this.health.overflowing) throw new StoreError('the journal is overflowing');
    await this.spooling.run();
  }

  /** Gives the database a bounded chance to catch up, so that a query sees what has just happened. True if it did. */
  caughtUp(): Promise<boolean> {
    const done = this.spooling.run().then(() => this.shipping.run());
    return Promise.race([
      done.then(
        () => !this.health.overflowing,
        () => false,
      ),
      sleep(MOST_WAIT_FOR_DATABASE_MS, false, { ref: false }),
    ]);
  }

  /** What the database does not take in time stays in the spool, for the next start. */
  async close(): Promise<void> {
    this.stopped.abort();
    await this.spooling.run().catch(() => undefined);
    await this.spool.close();
    await this.caughtUp();
    this.writer.close();
  }

  private async keepRunning(pump: Pump): Promise<void> {
    const { signal } = this.stopped;
    while (!signal.aborted) {
      const waitMs = await pump.run().then(
        () => FLUSH_MS,
        () => RETRY_MS,
      );
      await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async spoolQueue(): Promise<void> {
    const startedAt = Date.now();
    for (let left = this.queue.length; left > 0;) {
      const { usual, most } = FACTS_PER_BATCH;
      const batch = this.queue.slice(0, Math.min(left, most, Math.max(usual, Math.floor(left / 2))));
      left -= batch.length;
      try {
        await this.spool.write(batch);
        this.report({ spoolFault: undefined });
      } catch (error) {
        this.report({ spoolFault: messageOf(error) });
        // The database alone will do, but only once nothing older is waiting for it.
        if (this.spool.waitingBytes > 0) throw error;
        await this.store(batch);
      }
      this.queue = this.queue.slice(batch.length);
      this.spooledSeq = batch.at(-1)?.seq ?? this.spooledSeq;
    }
    this.report({ overflowing: false });
    // After a crash this tells a quiet railway from a dead server. Losing it only makes the gap start earlier.
    if (Math.abs(startedAt - this.pulsedAt) < PULSE_MS) return;
    this.pulsedAt = startedAt;
    await writeFile(this.pulseFile, `${this.spooledSeq} ${startedAt}`).catch(() => undefined);
  }

  private async shipSpool(): Promise<void> {
    while (await this.spool.ship((facts) => this.store(facts)));
    // On a quiet railway nothing else would find out that the database is down.
    if (performance.now() - this.storedMs > PROBE_MS) await this.store([]);
  }

  private async store(facts: Fact[]): Promise<void> {
    try {
      await this.writer.write(facts);
      this.storedMs = performance.now();
      this.storedSeq = facts.at(-1)?.seq ?? this.storedSeq;
      this.report({ databaseFault: undefined });
    } catch (error) {
      this.report({ databaseFault: this.health.databaseFault ?? messageOf(error) });
      throw error;
    }
  }

  private report(change: Partial<JournalHealth>): void {
    const before = this.health;
    this.health = { ...before, ...change };
    const keys = Object.keys(change) as (keyof JournalHealth)[];
    if (keys.some((key) => Boolean(before[key]) !== Boolean(change[key]))) this.onHealth?.(this.health);
  }
}
