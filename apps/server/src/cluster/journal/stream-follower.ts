import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { monotonicMs } from '@gwanje/field';
import { CoalescingJob } from '@gwanje/store';
import { type FactStream, lastSeqOf, type StoredBatch } from './fact-stream';

/** Control sends a batch at least every 250 ms. */
const SILENCE_TIMEOUT_MS = 1500;
/** A node that was frozen receives old batches when it wakes. The limit allows for clocks that differ by a second. */
const MAX_BATCH_AGE_MS = 3000;
const POSITION_TIMEOUT_MS = 1000;
const MAX_OUT_OF_ORDER = 1000;

export interface FactConsumer {
  /** Reloads the state from the database, and returns the sequence number of its last fact. */
  reload(): Promise<number>;
  applyFacts(facts: Fact[]): void;
}

/** Delivers every fact in the stream once and in order, and tracks whether batches are still arriving. */
export class StreamFollower {
  seq = 0;
  position = 0;
  /** When control sent the last batch, by its own wall clock. */
  lastBatchAt = 0;
  private receivedMs = -Infinity;
  /** True at the start, and when facts are missing because the stream has already purged them. */
  private needsReload = true;
  /** Facts that are still missing after a reload are lost for good, and the journal marks them as a gap. */
  private justReloaded = false;
  /** Batches that arrived before an earlier one, by position. */
  private readonly outOfOrder = new Map<number, StoredBatch>();
  private readonly fetching = new CoalescingJob(() => this.fetch());

  constructor(
    private readonly stream: FactStream,
    private readonly consumer: FactConsumer,
  ) {
    stream.subscribe((batch) => this.receive(batch));
  }

  get isFresh(): boolean {
    const recent =
      monotonicMs() - this.receivedMs < SILENCE_TIMEOUT_MS &&
      Date.now() - this.lastBatchAt < MAX_BATCH_AGE_MS;
    return recent && !this.needsReload;
  }

  /** Resolves once everything that the stream held at the call has been applied. */
  catchUp(): Promise<void> {
    return this.fetching.run();
  }

  /** Waits briefly for a position, so that a client does not get a reply and then state from before it. */
  async waitForPosition(position: number): Promise<void> {
    const untilMs = monotonicMs() + POSITION_TIMEOUT_MS;
    while (this.position < position && monotonicMs() < untilMs) await sleep(2);
  }

  private receive(batch: StoredBatch): void {
    if (this.outOfOrder.size >= MAX_OUT_OF_ORDER) this.outOfOrder.clear();
    this.outOfOrder.set(batch.position, batch);
    this.applyOutOfOrder();
    if (batch.position !== this.position) this.catchUp().catch(() => undefined);
  }

  private async fetch(): Promise<void> {
    do {
      if (this.needsReload) {
        this.seq = await this.consumer.reload();
        // Go back one batch, to learn when control last sent one.
        this.position = Math.max(0, (await this.stream.positionOf(this.seq)) - 1);
        this.needsReload = false;
        this.justReloaded = true;
      }
      const { first, last } = await this.stream.bounds();
      this.position = Math.max(this.position, first - 1);
      while (this.position < last && !this.needsReload) {
        const { batches, upTo } = await this.stream.read(this.position + 1, last);
        for (const batch of batches) if (batch.position > this.position) this.applyBatch(batch);
        this.position = Math.max(this.position, upTo);
      }
      this.applyOutOfOrder();
    } while (this.needsReload);
  }

  private applyOutOfOrder(): void {
    for (let batch; !this.needsReload && (batch = this.outOfOrder.get(this.position + 1));)
      this.applyBatch(batch);
    if (this.needsReload) return;
    for (const position of this.outOfOrder.keys())
      if (position <= this.position) this.outOfOrder.delete(position);
  }

  private applyBatch(batch: StoredBatch): void {
    this.needsReload ||= batch.after > this.seq && !this.justReloaded;
    if (this.needsReload) return;
    const facts = batch.facts.filter(({ seq }) => seq > this.seq);
    this.seq = Math.max(this.seq, lastSeqOf(batch));
    this.position = batch.position;
    this.lastBatchAt = batch.at;
    this.receivedMs = monotonicMs();
    this.justReloaded = false;
    if (facts.length > 0) this.consumer.applyFacts(facts);
  }
}
