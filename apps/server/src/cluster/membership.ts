import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Pump } from '@gwanje/store';
import { jetstream } from '@nats-io/jetstream';
import { type KV, Kvm } from '@nats-io/kv';
import { pack, unpack } from '../common/bus/packing';
import { monotonicMs } from '@gwanje/field';
import type { Log } from '../common/log';
import { type Broker, isOutrun, onceElected, REQUEST_MS } from './broker';
import { Lease, LeaseWatch, RENEW_EVERY_MS } from './lease';
import { EMPTY_ROSTER, type Member, revised, type Roster, type RosterLink, without } from './roster';

const ROSTER = 'roster';
const READ_EVERY_MS = 150;
const SETTLED_AFTER_MS = 3000;

export interface Duties {
  control: boolean;
  links: ReadonlySet<string>;
}

const NO_DUTIES: Duties = { control: false, links: new Set() };

/** The node, as its membership needs it. */
export interface Participant {
  describe(): { member: Omit<Member, 'settled'>; links: readonly RosterLink[] };
  /** Ends once nothing but these duties is running. */
  perform(duties: Duties, lease: Lease): Promise<void>;
  renewed(lease: Lease): void;
  rosterChanged(): void;
}

/**
 * Keeps a node's lease, and its part of the roster. The bucket is read every moment rather than watched, because a
 * watcher takes many seconds to notice that its NATS member has died.
 */
export class Membership {
  lease: Lease;
  roster = EMPTY_ROSTER;
  private revision = 0;
  private duties = NO_DUTIES;
  /** When the lease's unbroken run began, as of the last write of the roster that is known to have succeeded. */
  private confirmedSinceMs?: number;
  private consideredFor = '';
  private readonly others: LeaseWatch;
  private readonly reading = new Pump(() => this.read());
  private readonly stopped = new AbortController();
  private leaving = false;
  /** A write may or may not have happened. Only another one settles that. */
  private uncertain = false;
  private participant?: Participant;

  private constructor(
    private readonly broker: Broker,
    private readonly bucket: KV,
    private readonly log: Log,
  ) {
    this.lease = new Lease(bucket);
    this.others = new LeaseWatch(bucket);
  }

  static async open(broker: Broker, log: Log): Promise<Membership> {
    const { nats, prefix, replicas } = broker;
    // A direct read may come from a member that is behind.
    await onceElected(() => new Kvm(nats).create(prefix, { replicas, allow_direct: false }));
    const bucket = await new Kvm(jetstream(nats, { timeout: REQUEST_MS })).open(prefix, {
      allow_direct: false,
    });
    return new Membership(broker, bucket, log);
  }

  join(participant: Participant): void {
    this.participant = participant;
    this.broker.nats.subscribe(this.nudgeSubject, {
      callback: () => void this.reading.run().catch(() => undefined),
    });
    void this.every(RENEW_EVERY_MS, () => this.renew());
    void this.every(READ_EVERY_MS, () => this.reading.run());
  }

  /** Hands everything over at once, so that the others need not wait for the lease to run out. */
  async leave(): Promise<void> {
    this.leaving = true;
    for (let tries = 0; tries < 5; tries++) {
      await this.reading.run().catch(() => undefined);
      if (!(this.lease.id in this.roster.members)) break;
    }
    this.stopped.abort();
    await this.lease.giveUp().catch(() => undefined);
  }

  private get nudgeSubject(): string {
    return `${this.broker.prefix}.roster`;
  }

  private async renew(): Promise<void> {
    const { lease } = this;
    if (lease.ended) return;
    await lease.renew();
    // After a break, what was running must first be stopped and claimed again.
    if (lease.sinceMs === this.confirmedSinceMs) this.participant?.renewed(lease);
  }

  private async read(): Promise<void> {
    const { participant, lease } = this;
    if (!participant) return;
    const { sinceMs } = lease;
    if (this.leaving || !lease.holds || sinceMs !== this.confirmedSinceMs) await this.perform(NO_DUTIES);
    if (lease.ended) {
      this.log.warn('this node was given up for lost, and is joining again');
      this.lease = new Lease(this.bucket);
    }
    if (!lease.holds) return;

    const entry = await this.bucket.get(ROSTER);
    if (entry && entry.revision > this.revision) this.adopt(unpack(entry.value), entry.revision);
    const ids = Object.keys(this.roster.members).filter((id) => id !== lease.id);
    const ended = await this.others.endedAmong(ids, lease);
    const { member, links } = participant.describe();
    const self = { ...member, settled: monotonicMs() > sinceMs + SETTLED_AFTER_MS };
    const inputs = JSON.stringify([this.revision, ended, self, sinceMs, this.leaving]);
    if (inputs === this.consideredFor && !this.uncertain) return;

    const names = ended.map((id) => this.roster.members[id]?.name ?? id);
    const lost = names.length > 0 ? { names, at: Date.now() } : this.roster.lost;
    const rest = { ...without(this.roster, ended), lost };
    const next = this.leaving ? without(rest, [lease.id]) : revised(rest, lease.id, self, links);
    const due = this.uncertain || sinceMs !== this.confirmedSinceMs || !isDeepStrictEqual(next, this.roster);
    if (!due || (await this.write(next, sinceMs))) this.consideredFor = inputs;
  }

  /** A duty stops before the roster gives it up, and starts only after a write that is known to have succeeded. */
  private async write(next: Roster, sinceMs: number): Promise<boolean> {
    const { lease } = this;
    const links = Object.keys(next.links).filter((key) => next.links[key] === lease.id);
    const control = next.control === lease.id;
    const kept = links.filter((key) => this.duties.links.has(key));
    await this.perform({ control: control && this.duties.control, links: new Set(kept) });
    this.uncertain = true;
    try {
      this.adopt(next, await this.bucket.put(ROSTER, pack(next), { previousSeq: this.revision }));
    } catch (error) {
      if (isOutrun(error)) return false;
      throw error;
    }
    this.uncertain = false;
    this.broker.nats.publish(this.nudgeSubject);
    if (!lease.holds || lease.sinceMs !== sinceMs) return false;
    this.confirmedSinceMs = sinceMs;
    this.participant?.renewed(lease);
    await this.perform({ control, links: new Set(links) });
    return true;
  }

  private adopt(roster: Roster, revision: number): void {
    [this.roster, this.revision] = [roster, revision];
    this.participant?.rosterChanged();
  }

  private async perform(duties: Duties): Promise<void> {
    if (isDeepStrictEqual(duties, this.duties)) return;
    this.duties = duties;
    this.log.info({ control: duties.control, links: duties.links.size }, "this node's duties have changed");
    await this.participant?.perform(duties, this.lease);
  }

  private async every(periodMs: number, work: () => Promise<void>): Promise<void> {
    const { signal } = this.stopped;
    while (!signal.aborted) {
      await work().catch((err: unknown) => this.log.debug({ err }, 'NATS did not answer'));
      await sleep(periodMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
