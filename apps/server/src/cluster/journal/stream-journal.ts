import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fact } from '@gwanje/contract';
import { type JournalHealth, CoalescingJob } from '@gwanje/store';
import type { ControlJournal } from '../../control/control-role';
import { isWriteConflict } from '../broker';
import { type FactBatch, type FactStream, lastSeqOf } from './fact-stream';
import { StreamArchiver } from './stream-archiver';

const BATCH_DELAY_MS = 5;
const HEARTBEAT_INTERVAL_MS = 250;
const RETRY_MS = 100;
const FACTS_PER_BATCH = 2000;
const MAX_QUEUED_FACTS = 200_000;

/** Control's journal in a cluster. A fact is durable once the stream has it, and no other role sees it before then. */
export class StreamJournal implements ControlJournal {
  readonly archiver: StreamArchiver;
  private readonly writerId = randomUUID();
  private readonly queue: Fact[] = [];
  private readonly sending = new CoalescingJob(() => this.send());
  private readonly heartbeatTimer = setInterval(() => this.flush(), HEARTBEAT_INTERVAL_MS);
  private batchTimer?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly stream: FactStream,
    databaseUrl: string,
    public end: { seq: number; position: number },
    /** Called when it can record no more: another node has written, or the stream has been unreachable too long. */
    private readonly onLost: (cause: string) => void,
  ) {
    this.archiver = new StreamArchiver(stream, databaseUrl, end);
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
    if (this.queue.length > MAX_QUEUED_FACTS) return this.fail('too many facts are waiting for the stream');
    this.batchTimer ??= setTimeout(() => this.flush(), BATCH_DELAY_MS);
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

  /** Drops any facts that the stream has not accepted yet. */
  close(): Promise<void> {
    this.closed = true;
    clearInterval(this.heartbeatTimer);
    return this.archiver.close();
  }

  private flush(): void {
    clearTimeout(this.batchTimer);
    this.batchTimer = undefined;
    this.sending.run().catch(() => undefined);
  }

  private async send(): Promise<void> {
    let left = this.queue.length;
    do {
      const facts = this.queue.splice(0, Math.min(left, FACTS_PER_BATCH));
      left -= facts.length;
      // Readers assume that they have every fact up to `at`, so it must not be later than a fact that is still queued.
      const at = this.queue[0]?.at ?? Date.now();
      const batch = { after: this.end.seq, at, facts };
      this.end = { position: await this.appendWithRetry(batch), seq: lastSeqOf(batch) };
      this.archiver.add(facts, this.end.position);
    } while (left > 0);
  }

  private async appendWithRetry(batch: FactBatch): Promise<number> {
    while (!this.closed) {
      try {
        return await this.stream.append(batch, this.end.position, this.writerId);
      } catch (error) {
        if (isWriteConflict(error)) this.fail('another node has written to the stream');
        else await sleep(RETRY_MS);
      }
    }
    throw new Error('this node no longer has control');
  }

  private fail(cause: string): void {
    if (!this.closed) this.onLost(cause);
    this.closed = true;
  }
}
