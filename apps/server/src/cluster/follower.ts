import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { Pump } from '@gwanje/store';
import { monotonicMs } from '@gwanje/field';
import { type FactStream, lastSeqOf, type Placed } from './fact-stream';

/** Control is never quiet for more than a quarter of a second. */
const FRESH_FOR_MS = 1500;
/** A node that was frozen wakes to old news. This allows for clocks that differ by a second. */
const MOST_AGE_MS = 3000;
const REACH_WITHIN_MS = 1000;
const MOST_EARLY = 1000;

export interface Reader {
  /** Starts again from the database, and gives the last fact that it then has. */
  recall(): Promise<number>;
  take(facts: Fact[]): void;
}

/** Gives a node every fact once and in order, and knows whether they are still coming. */
export class Follower {
  seq = 0;
  position = 0;
  /** When control last spoke, in its own wall time. */
  lastAt = 0;
  private heardMs = -Infinity;
  /** At the start, and after a node has been away for longer than the stream keeps facts. */
  private adrift = true;
  /** What the database lacks too is lost for good, and the journal marks that as a gap. */
  private justRecalled = false;
  /** Those that came while earlier ones were still missing. */
  private readonly early = new Map<number, Placed>();
  private readonly fetching = new Pump(() => this.fetch());

  constructor(
    private readonly stream: FactStream,
    private readonly reader: Reader,
  ) {
    stream.listen((batch) => this.hear(batch));
  }

  get fresh(): boolean {
    const recent = monotonicMs() - this.heardMs < FRESH_FOR_MS && Date.now() - this.lastAt < MOST_AGE_MS;
    return recent && !this.adrift;
  }

  /** Ends when it has all that the stream held at the call. */
  catchUp(): Promise<void> {
    return this.fetching.run();
  }

  /** Waits a moment at most, so that an answer is not followed by a picture from before it. */
  async reach(position: number): Promise<void> {
    const untilMs = monotonicMs() + REACH_WITHIN_MS;
    while (this.position < position && monotonicMs() < untilMs) await sleep(2);
  }

  private hear(batch: Placed): void {
    if (this.early.size >= MOST_EARLY) this.early.clear();
    this.early.set(batch.position, batch);
    this.takeEarly();
    if (batch.position !== this.position) this.catchUp().catch(() => undefined);
  }

  private async fetch(): Promise<void> {
    do {
      if (this.adrift) {
        this.seq = await this.reader.recall();
        // One batch back, to learn when control last spoke.
        this.position = Math.max(0, (await this.stream.positionOf(this.seq)) - 1);
        [this.adrift, this.justRecalled] = [false, true];
      }
      const { first, last } = await this.stream.extent();
      this.position = Math.max(this.position, first - 1);
      while (this.position < last && !this.adrift) {
        const { batches, upTo } = await this.stream.read(this.position + 1, last);
        for (const batch of batches) if (batch.position > this.position) this.take(batch);
        this.position = Math.max(this.position, upTo);
      }
      this.takeEarly();
    } while (this.adrift);
  }

  private takeEarly(): void {
    for (let batch; !this.adrift && (batch = this.early.get(this.position + 1));) this.take(batch);
    if (this.adrift) return;
    for (const position of this.early.keys()) if (position <= this.position) this.early.delete(position);
  }

  private take(batch: Placed): void {
    this.adrift ||= batch.after > this.seq && !this.justRecalled;
    if (this.adrift) return;
    const facts = batch.facts.filter(({ seq }) => seq > this.seq);
    this.seq = Math.max(this.seq, lastSeqOf(batch));
    [this.position, this.lastAt, this.heardMs] = [batch.position, batch.at, monotonicMs()];
    this.justRecalled = false;
    if (facts.length > 0) this.reader.take(facts);
  }
}
