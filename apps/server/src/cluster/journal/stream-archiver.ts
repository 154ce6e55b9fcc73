import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { monotonicMs } from '@gwanje/field';
import { type JournalHealth, JournalWriter, messageOf, CoalescingJob } from '@gwanje/store';
import type { FactStream } from './fact-stream';

const FLUSH_INTERVAL_MS = 100;
const RETRY_MS = 1000;
const CATCH_UP_TIMEOUT_MS = 3000;
const FACTS_PER_WRITE = 5000;
const MAX_BUFFERED_FACTS = 100_000;
/** Stored facts stay in the stream this long, for a node that was cut off and for a database replica that lags. */
const STREAM_RETENTION_MS = 600_000;
const OVERFLOW_FRACTION = 0.95;

/** Copies facts from the stream into PostgreSQL, always starting after the last fact that the database has. */
export class StreamArchiver {
  health: JournalHealth = { overflowing: false };
  onHealth?: (health: JournalHealth) => void;
  storedSeq = 0;
  waitingBytes = 0;
  /** The latest facts in the stream, kept so that they need not be read back. */
  private buffered: Fact[] = [];
  private trimPoint?: { position: number; sinceMs: number };
  private readonly writer: JournalWriter;
  private readonly storing = new CoalescingJob(() => this.store());
  private readonly stopped = new AbortController();

  constructor(
    private readonly stream: FactStream,
    databaseUrl: string,
    private end: { seq: number; position: number },
  ) {
    this.writer = new JournalWriter(databaseUrl, 'shared');
    void this.runStoreLoop();
  }

  /** Call with each batch that the stream has accepted. */
  add(facts: readonly Fact[], position: number): void {
    if (this.buffered.length > MAX_BUFFERED_FACTS) this.buffered = [];
    for (const fact of facts) this.buffered.push(fact);
    this.end = { seq: facts.at(-1)?.seq ?? this.end.seq, position };
  }

  caughtUp(): Promise<boolean> {
    return Promise.race([this.tryStore(), sleep(CATCH_UP_TIMEOUT_MS, false, { ref: false })]);
  }

  /** Facts that the database does not accept in time stay in the stream for the next control node. */
  async close(): Promise<void> {
    this.stopped.abort();
    await this.caughtUp();
    this.writer.close();
  }

  private async runStoreLoop(): Promise<void> {
    const { signal } = this.stopped;
    while (!signal.aborted) {
      const stored = await this.tryStore();
      await (stored ? this.trim() : this.checkStreamSize()).catch(() => undefined);
      await sleep(stored ? FLUSH_INTERVAL_MS : RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private tryStore(): Promise<boolean> {
    return this.storing.run().then(
      () => true,
      () => false,
    );
  }

  private async store(): Promise<void> {
    const { end } = this;
    const facts = this.buffered.splice(0);
    this.storedSeq = (await this.reportingFailure(this.writer.head())).seq;
    if (this.storedSeq < (facts[0]?.seq ?? end.seq + 1) - 1) await this.storeFromStream(end.position);
    else while (facts.length > 0) await this.write(facts.splice(0, FACTS_PER_WRITE));
    this.waitingBytes = 0;
    this.setHealth({ overflowing: false });
  }

  private async storeFromStream(last: number): Promise<void> {
    let facts: Fact[] = [];
    for (let position = await this.stream.positionOf(this.storedSeq); position < last;) {
      const { batches, upTo } = await this.stream.read(position + 1, last);
      facts = facts.concat(batches.flatMap((batch) => batch.facts));
      position = upTo;
      if (facts.length >= FACTS_PER_WRITE || position === last) await this.write(facts.splice(0));
    }
  }

  private async write(facts: readonly Fact[]): Promise<void> {
    await this.reportingFailure(this.writer.write(facts));
    this.storedSeq = Math.max(this.storedSeq, facts.at(-1)?.seq ?? 0);
  }

  private async reportingFailure<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (error) {
      this.setHealth({ ...this.health, databaseFault: this.health.databaseFault ?? messageOf(error) });
      throw error;
    }
  }

  private async trim(): Promise<void> {
    if (this.trimPoint && monotonicMs() < this.trimPoint.sinceMs + STREAM_RETENTION_MS) return;
    if (this.trimPoint) await this.stream.dropBefore(this.trimPoint.position);
    this.trimPoint = { position: await this.stream.positionOf(this.storedSeq), sinceMs: monotonicMs() };
  }

  private async checkStreamSize(): Promise<void> {
    this.waitingBytes = (await this.stream.bounds()).bytes;
    const overflowing = this.waitingBytes > this.stream.maxBytes * OVERFLOW_FRACTION;
    this.setHealth({ ...this.health, overflowing });
  }

  private setHealth(health: JournalHealth): void {
    const before = this.health;
    this.health = health;
    if (before.databaseFault !== health.databaseFault || before.overflowing !== health.overflowing)
      this.onHealth?.(health);
  }
}
