import { randomBytes } from 'node:crypto';
import type { KV } from '@nats-io/kv';
import { monotonicMs } from '@gwanje/field';
import { isOutrun } from './broker';

export const RENEW_EVERY_MS = 250;
/** A node sends nothing later than this after it asked for its last renewal. */
const HOLDS_MS = 1500;
/** Others end a lease that they have seen unrenewed for this long. The difference is the margin between two masters. */
const ENDS_AFTER_MS = 2000;

const [ALIVE, ENDED] = ['alive', 'ended'];
const keyOf = (id: string): string => `lease.${id}`;

/**
 * A node's right to act. Renewing and ending are both a compare-and-set on one key, so only one of them can win, and
 * each side times only by its own monotonic clock. An ended lease never returns: its node takes another ID.
 */
export class Lease {
  readonly id = randomBytes(6).toString('hex');
  untilMs = 0;
  /** Since when it has held without a break. */
  sinceMs = Infinity;
  ended = false;
  private revision = 0;

  constructor(private readonly bucket: KV) {}

  get holds(): boolean {
    return monotonicMs() < this.untilMs;
  }

  async renew(): Promise<void> {
    const askedMs = monotonicMs();
    try {
      this.revision = await this.bucket.put(keyOf(this.id), ALIVE, { previousSeq: this.revision });
      if (this.ended) return;
      if (!this.holds) this.sinceMs = monotonicMs();
      this.untilMs = askedMs + HOLDS_MS;
    } catch (error) {
      if (!isOutrun(error)) throw error;
      // It may also be a renewal of our own, whose answer was lost.
      const entry = await this.bucket.get(keyOf(this.id));
      if (entry?.string() === ALIVE) this.revision = entry.revision;
      else Object.assign(this, { ended: true, untilMs: 0 });
    }
  }

  async giveUp(): Promise<void> {
    Object.assign(this, { ended: true, untilMs: 0 });
    await this.bucket.put(keyOf(this.id), ENDED);
  }
}

/** Watches the leases of the other nodes. */
export class LeaseWatch {
  private seen = new Map<string, { revision: number; sinceMs: number }>();

  constructor(private readonly bucket: KV) {}

  /** Gives those that have ended, after ending any that have run out. */
  async endedAmong(ids: readonly string[], own: Lease): Promise<string[]> {
    this.seen = new Map([...this.seen].filter(([id]) => ids.includes(id)));
    const ended = await Promise.all(ids.map((id) => this.hasEnded(id, own)));
    return ids.filter((_, index) => ended[index]);
  }

  private async hasEnded(id: string, own: Lease): Promise<boolean> {
    const entry = await this.bucket.get(keyOf(id));
    if (entry?.string() === ENDED) return true;
    const revision = entry?.revision ?? 0;
    const before = this.seen.get(id);
    if (before?.revision !== revision) {
      this.seen.set(id, { revision, sinceMs: monotonicMs() });
      return false;
    }
    // After an outage of NATS nobody has renewed, so the others get as long as we have had.
    if (monotonicMs() - Math.max(before.sinceMs, own.sinceMs) < ENDS_AFTER_MS) return false;
    try {
      await this.bucket.put(keyOf(id), ENDED, { previousSeq: revision });
      return true;
    } catch (error) {
      if (isOutrun(error)) return false;
      throw error;
    }
  }
}
