import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { type JournalHealth, Pump } from '@gwanje/store';
import type { Recorder } from '../control/recorder';
import { Archiver } from './archiver';
import { isOutrun } from './broker';
import { type Batch, type FactStream, lastSeqOf } from './fact-stream';

const GATHER_MS = 5;
const PULSE_MS = 250;
const RETRY_MS = 100;
const FACTS_PER_BATCH = 2000;
const MOST_QUEUED = 200_000;

/** Control's journal in a cluster. A fact is on disk once the stream has it, and no one hears of it before. */
export class StreamJournal implements Recorder {
  readonly archiver: Archiver;
  private readonly writer = randomUUID();
  private readonly queue: Fact[] = [];
  private readonly sending = new Pump(() => this.send());
  private readonly pulse = setInterval(() => this.flush(), PULSE_MS);
  private gathering?: NodeJS.Timeout;
  private over = false;

  constructor(
    private readonly stream: FactStream,
    databaseUrl: string,
    public end: { seq: number; position: number },
    /** It can record no more: another node has written, or the stream has been away for too long. */
    private readonly onLost: (cause: string) => void,
  ) {
    this.archiver = new Archiver(stream, databaseUrl, end);
  }

  set onHealth(listener: (health: JournalHealth) => void) {
    this.archiver.onHealth = listener;
  }

  get health(): JournalHealth {
    return this.archiver.health;
  }

  get storedSeq(): number {
    return this.archiver.storedSeq;
  }

  get spooledBytes(): number {
    return this.archiver.waitingBytes;
  }

  append(facts: readonly Fact[]): void {
    for (const fact of facts) this.queue.push(fact);
    if (this.queue.length > MOST_QUEUED) return this.lose('too many facts are waiting for the stream');
    this.gathering ??= setTimeout(() => this.flush(), GATHER_MS);
  }

  async durable(): Promise<void> {
    await this.sending.run();
    if (this.health.overflowing) throw new Error('the stream is overflowing');
  }

  caughtUp(): Promise<boolean> {
    return this.sending.run().then(
      () => this.archiver.caughtUp(),
      () => false,
    );
  }

  /** Whatever the stream has not taken by now is dropped. */
  close(): Promise<void> {
    this.over = true;
    clearInterval(this.pulse);
    return this.archiver.close();
  }

  private flush(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    this.sending.run().catch(() => undefined);
  }

  private async send(): Promise<void> {
    let left = this.queue.length;
    do {
      const facts = this.queue.splice(0, Math.min(left, FACTS_PER_BATCH));
      left -= facts.length;
      // Facts that wait behind these are older than now, so only the last batch may say that all is told.
      const at = this.queue[0]?.at ?? Date.now();
      const batch = { after: this.end.seq, at, facts };
      this.end = { position: await this.insist(batch), seq: lastSeqOf(batch) };
      this.archiver.offer(facts, this.end.position);
    } while (left > 0);
  }

  private async insist(batch: Batch): Promise<number> {
    while (!this.over) {
      try {
        return await this.stream.append(batch, this.end.position, this.writer);
      } catch (error) {
        if (isOutrun(error)) this.lose('another node has written to the stream');
        else await sleep(RETRY_MS);
      }
    }
    throw new Error('this node no longer has control');
  }

  private lose(cause: string): void {
    if (!this.over) this.onLost(cause);
    this.over = true;
  }
}
