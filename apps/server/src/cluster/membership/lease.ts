import { randomBytes } from 'node:crypto';
import { monotonicMs } from '@gwanje/field';
import type { KV } from '@nats-io/kv';
import { isWriteConflict } from '../broker';

export const RENEW_INTERVAL_MS = 250;
/** A node stops sending this long after it requested its last successful renewal. */
const LEASE_DURATION_MS = 1500;
/** Other nodes end a lease that is not renewed for this long. The extra time keeps two masters from overlapping. */
const REVOKE_AFTER_MS = 2000;

const ALIVE = 'alive';
const ENDED = 'ended';
const leaseKey = (id: string): string => `lease.${id}`;

/**
 * A node's right to act. Renewing and ending are both a compare-and-set on one key, so only one can succeed, and each
 * side uses only its own monotonic clock. An ended lease is never renewed: its node rejoins with a new ID.
 */
export class Lease {
  readonly id = randomBytes(6).toString('hex');
  untilMs = 0;
  /** Since when the lease has been valid without a break. */
  sinceMs = Infinity;
  ended = false;
  private revision = 0;

  constructor(private readonly bucket: KV) {}

  get isValid(): boolean {
    return monotonicMs() < this.untilMs;
  }

  async renew(): Promise<void> {
    const requestedMs = monotonicMs();
    try {
      this.revision = await this.bucket.put(leaseKey(this.id), ALIVE, { previousSeq: this.revision });
      if (this.ended) return;
      if (!this.isValid) this.sinceMs = monotonicMs();
      this.untilMs = requestedMs + LEASE_DURATION_MS;
    } catch (error) {
      if (!isWriteConflict(error)) throw error;
      // The conflicting write may be an earlier renewal by this node, whose reply was lost.
      const entry = await this.bucket.get(leaseKey(this.id));
      if (entry?.string() === ALIVE) this.revision = entry.revision;
      else this.markEnded();
    }
  }

  async release(): Promise<void> {
    this.markEnded();
    await this.bucket.put(leaseKey(this.id), ENDED);
  }

  private markEnded(): void {
    this.ended = true;
    this.untilMs = 0;
  }
}

/** Watches the leases of the other nodes. */
export class LeaseMonitor {
  private seen = new Map<string, { revision: number; sinceMs: number }>();

  constructor(private readonly bucket: KV) {}

  /** Ends any of these leases that have expired, and returns all that have ended. */
  async findEnded(ids: readonly string[], own: Lease): Promise<string[]> {
    this.seen = new Map([...this.seen].filter(([id]) => ids.includes(id)));
    const ended = await Promise.all(ids.map((id) => this.hasEnded(id, own)));
    return ids.filter((_, index) => ended[index]);
  }

  private async hasEnded(id: string, own: Lease): Promise<boolean> {
    const entry = await this.bucket.get(leaseKey(id));
    if (entry?.string() === ENDED) return true;
    const revision = entry?.revision ?? 0;
    const before = this.seen.get(id);
    if (before?.revision !== revision) {
      this.seen.set(id, { revision, sinceMs: monotonicMs() });
      return false;
    }
    // After a NATS outage no node has renewed, so the time counts from when our own lease became valid again.
    if (monotonicMs() - Math.max(before.sinceMs, own.sinceMs) < REVOKE_AFTER_MS) return false;
    try {
      await this.bucket.put(leaseKey(id), ENDED, { previousSeq: revision });
      return true;
    } catch (error) {
      if (isWriteConflict(error)) return false;
      throw error;
    }
  }
}
