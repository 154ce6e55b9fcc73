import { isDeepStrictEqual } from 'node:util';
import { monotonicMs } from '@gwanje/field';
import { CoalescingJob } from '@gwanje/store';
import { jetstream } from '@nats-io/jetstream';
import { type KV, Kvm } from '@nats-io/kv';
import { deserialize, serialize } from '../../common/bus/serialization';
import type { Log } from '../../common/process/log';
import { repeat } from '../../common/util/repeat';
import { type Broker, isWriteConflict, JETSTREAM_TIMEOUT_MS, retryUntilLeaderElected } from '../broker';
import { Lease, LeaseMonitor, RENEW_INTERVAL_MS } from './lease';
import {
  EMPTY_ROSTER,
  removeMembers,
  reviseRoster,
  type Roster,
  type RosterLink,
  type RosterMember,
} from './roster';

const ROSTER_KEY = 'roster';
const POLL_INTERVAL_MS = 150;
const SETTLED_AFTER_MS = 3000;

export interface NodeDuties {
  control: boolean;
  links: ReadonlySet<string>;
}

const NO_DUTIES: NodeDuties = { control: false, links: new Set() };

export interface MemberNode {
  describe(): { member: Omit<RosterMember, 'settled'>; links: readonly RosterLink[] };
  /** Resolves once everything other than these duties has stopped. */
  applyDuties(duties: NodeDuties, lease: Lease): Promise<void>;
  onLeaseRenewed(lease: Lease): void;
  onRosterChanged(): void;
}

/**
 * Renews a node's lease and maintains its part of the roster. The bucket is polled, because a NATS watcher takes many
 * seconds to notice a dead server.
 */
export class Membership {
  lease: Lease;
  roster = EMPTY_ROSTER;
  private revision = 0;
  private duties = NO_DUTIES;
  /** The lease's `sinceMs` at the last write of the roster that is known to have succeeded. */
  private confirmedSinceMs?: number;
  private lastInputs = '';
  private readonly leaseMonitor: LeaseMonitor;
  private readonly reconciling = new CoalescingJob(() => this.reconcile());
  private readonly stopped = new AbortController();
  private leaving = false;
  /** Set while it is unknown whether the last write succeeded. Only another write clears it. */
  private writeUncertain = false;
  private node?: MemberNode;

  private constructor(
    private readonly broker: Broker,
    private readonly bucket: KV,
    private readonly log: Log,
  ) {
    this.lease = new Lease(bucket);
    this.leaseMonitor = new LeaseMonitor(bucket);
  }

  static async open(broker: Broker, log: Log): Promise<Membership> {
    const { nats, prefix, replicas } = broker;
    // A direct read could be served by a NATS server that lags.
    await retryUntilLeaderElected(() => new Kvm(nats).create(prefix, { replicas, allow_direct: false }));
    const bucket = await new Kvm(jetstream(nats, { timeout: JETSTREAM_TIMEOUT_MS })).open(prefix, {
      allow_direct: false,
    });
    return new Membership(broker, bucket, log);
  }

  join(node: MemberNode): void {
    this.node = node;
    this.broker.nats.subscribe(this.changeSubject, {
      callback: () => void this.reconciling.run().catch(() => undefined),
    });
    const { signal } = this.stopped;
    const onError = (err: unknown): void => this.log.debug({ err }, 'NATS did not answer');
    void repeat(RENEW_INTERVAL_MS, signal, () => this.renew(), onError);
    void repeat(POLL_INTERVAL_MS, signal, () => this.reconciling.run(), onError);
  }

  /** Releases all duties at once, so that the other nodes need not wait for the lease to expire. */
  async leave(): Promise<void> {
    this.leaving = true;
    for (let tries = 0; tries < 5; tries++) {
      await this.reconciling.run().catch(() => undefined);
      if (!(this.lease.id in this.roster.members)) break;
    }
    this.stopped.abort();
    await this.lease.release().catch(() => undefined);
  }

  private get changeSubject(): string {
    return `${this.broker.prefix}.roster`;
  }

  private async renew(): Promise<void> {
    const { lease } = this;
    if (lease.ended) return;
    await lease.renew();
    // After the lease has lapsed, the node must stop its duties and claim them again before it uses the lease.
    if (lease.sinceMs === this.confirmedSinceMs) this.node?.onLeaseRenewed(lease);
  }

  private async reconcile(): Promise<void> {
    const { node, lease } = this;
    if (!node) return;
    const { sinceMs } = lease;
    if (this.leaving || !lease.isValid || sinceMs !== this.confirmedSinceMs)
      await this.applyDuties(NO_DUTIES);
    if (lease.ended) {
      this.log.warn('this node was given up for lost, and is joining again');
      this.lease = new Lease(this.bucket);
    }
    if (!lease.isValid) return;

    const entry = await this.bucket.get(ROSTER_KEY);
    if (entry && entry.revision > this.revision) this.setRoster(deserialize(entry.value), entry.revision);
    const ids = Object.keys(this.roster.members).filter((id) => id !== lease.id);
    const ended = await this.leaseMonitor.findEnded(ids, lease);
    const { member, links } = node.describe();
    const self = { ...member, settled: monotonicMs() > sinceMs + SETTLED_AFTER_MS };
    const inputs = JSON.stringify([this.revision, ended, self, sinceMs, this.leaving]);
    if (inputs === this.lastInputs && !this.writeUncertain) return;

    const names = ended.map((id) => this.roster.members[id]?.name ?? id);
    const lost = names.length > 0 ? { names, at: Date.now() } : this.roster.lost;
    const rest = { ...removeMembers(this.roster, ended), lost };
    const next = this.leaving ? removeMembers(rest, [lease.id]) : reviseRoster(rest, lease.id, self, links);
    const needsWrite =
      this.writeUncertain || sinceMs !== this.confirmedSinceMs || !isDeepStrictEqual(next, this.roster);
    if (!needsWrite || (await this.write(next, sinceMs))) this.lastInputs = inputs;
  }

  /** A duty is stopped before the roster releases it, and started only after the write is known to have succeeded. */
  private async write(next: Roster, sinceMs: number): Promise<boolean> {
    const { lease } = this;
    const links = Object.keys(next.links).filter((key) => next.links[key] === lease.id);
    const control = next.control === lease.id;
    const kept = links.filter((key) => this.duties.links.has(key));
    await this.applyDuties({ control: control && this.duties.control, links: new Set(kept) });
    this.writeUncertain = true;
    try {
      const revision = await this.bucket.put(ROSTER_KEY, serialize(next), { previousSeq: this.revision });
      this.setRoster(next, revision);
    } catch (error) {
      if (isWriteConflict(error)) return false;
      throw error;
    }
    this.writeUncertain = false;
    this.broker.nats.publish(this.changeSubject);
    if (!lease.isValid || lease.sinceMs !== sinceMs) return false;
    this.confirmedSinceMs = sinceMs;
    this.node?.onLeaseRenewed(lease);
    await this.applyDuties({ control, links: new Set(links) });
    return true;
  }

  private setRoster(roster: Roster, revision: number): void {
    this.roster = roster;
    this.revision = revision;
    this.node?.onRosterChanged();
  }

  private async applyDuties(duties: NodeDuties): Promise<void> {
    if (isDeepStrictEqual(duties, this.duties)) return;
    this.duties = duties;
    this.log.info({ control: duties.control, links: duties.links.size }, "this node's duties have changed");
    await this.node?.applyDuties(duties, this.lease);
  }
}
