import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { type JournalHealth, JournalWriter, messageOf, Pump } from '@gwanje/store';
import { monotonicMs } from '@gwanje/field';
import type { FactStream } from './fact-stream';

const FLUSH_MS = 100;
const RETRY_MS = 1000;
const MOST_WAIT_MS = 3000;
const FACTS_PER_WRITE = 5000;
const MOST_IN_MEMORY = 100_000;
/** Stored facts stay in the stream this long: for a node that was cut off, and for a replica that takes over behind. */
const KEPT_MS = 600_000;
const FULL_ABOVE = 0.95;

/** Moves facts from the stream into PostgreSQL, always from wherever the database itself says that it ends. */
export class Archiver {
  health: JournalHealth = { overflowing: false };
  onHealth?: (health: JournalHealth) => void;
  storedSeq = 0;
  waitingBytes = 0;
  /** The stream's latest facts, which saves reading them back. */
  private recent: Fact[] = [];
  private mark?: { position: number; sinceMs: number };
  private readonly writer: JournalWriter;
  private readonly storing = new Pump(() => this.store());
  private readonly stopped = new AbortController();

  constructor(
    private readonly stream: FactStream,
    databaseUrl: string,
    private end: { seq: number; position: number },
  ) {
    this.writer = new JournalWriter(databaseUrl, 'shared');
    void this.keepStoring();
  }

  /** Call with whatever the stream has taken. */
  offer(facts: readonly Fact[], position: number): void {
    if (this.recent.length > MOST_IN_MEMORY) this.recent = [];
    for (const fact of facts) this.recent.push(fact);
    this.end = { seq: facts.at(-1)?.seq ?? this.end.seq, position };
  }

  caughtUp(): Promise<boolean> {
    const stored = this.storing.run().then(
      () => true,
      () => false,
    );
    return Promise.race([stored, sleep(MOST_WAIT_MS, false, { ref: false })]);
  }

  /** What the database does not take in time stays in the stream, for the next to have control. */
  async close(): Promise<void> {
    this.stopped.abort();
    await this.caughtUp();
    this.writer.close();
  }

  private async keepStoring(): Promise<void> {
    const { signal } = this.stopped;
    while (!signal.aborted) {
      const stored = await this.storing.run().then(
        () => true,
        () => false,
      );
      await (stored ? this.trim() : this.measure()).catch(() => undefined);
      await sleep(stored ? FLUSH_MS : RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private async store(): Promise<void> {
    const [{ end }, facts] = [this, this.recent.splice(0)];
    this.storedSeq = (await this.inDatabase(this.writer.head())).seq;
    if (this.storedSeq < (facts[0]?.seq ?? end.seq + 1) - 1) await this.storeFromStream(end.position);
    else while (facts.length > 0) await this.write(facts.splice(0, FACTS_PER_WRITE));
    this.waitingBytes = 0;
    this.report({ overflowing: false });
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
    await this.inDatabase(this.writer.write(facts));
    this.storedSeq = Math.max(this.storedSeq, facts.at(-1)?.seq ?? 0);
  }

  private async inDatabase<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (error) {
      this.report({ ...this.health, databaseFault: this.health.databaseFault ?? messageOf(error) });
      throw error;
    }
  }

  private async trim(): Promise<void> {
    if (this.mark && monotonicMs() < this.mark.sinceMs + KEPT_MS) return;
    if (this.mark) await this.stream.dropBefore(this.mark.position);
    this.mark = { position: await this.stream.positionOf(this.storedSeq), sinceMs: monotonicMs() };
  }

  private async measure(): Promise<void> {
    this.waitingBytes = (await this.stream.extent()).bytes;
    this.report({ ...this.health, overflowing: this.waitingBytes > this.stream.mostBytes * FULL_ABOVE });
  }

  private report(health: JournalHealth): void {
    const before = this.health;
    this.health = health;
    if (before.databaseFault !== health.databaseFault || before.overflowing !== health.overflowing)
      this.onHealth?.(health);
  }
}
