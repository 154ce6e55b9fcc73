import { CoalescingJob } from '@gwanje/store';
import { ControlSession, type ControlSessionDependencies } from './control-session';
import type { StateReplica } from './journal/state-replica';
import type { StreamFollower } from './journal/stream-follower';
import type { Lease } from './membership/lease';

const RETRY_MS = 250;

/** The control role on a cluster node. It runs a session whenever the roster gives this node control. */
export class ControlCandidate {
  private latest?: ControlSession;
  private lease?: Lease;
  private readonly starting = new CoalescingJob(() => this.start());
  private readonly timer = setInterval(() => this.tryToStart(), RETRY_MS);

  constructor(
    private readonly follower: StreamFollower,
    private readonly replica: StateReplica,
    private readonly deps: ControlSessionDependencies,
    private readonly onSessionStarted: () => void,
  ) {}

  get session(): ControlSession | undefined {
    return this.latest?.ended ? undefined : this.latest;
  }

  /** With a lease, takes control. With none, resolves once this node has given control up. */
  async setLease(lease: Lease | undefined): Promise<void> {
    this.lease = lease;
    if (lease) this.tryToStart();
    else await this.session?.end();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.setLease(undefined);
    await this.latest?.close();
  }

  private get leaseToStartWith(): Lease | undefined {
    return this.lease?.isValid && !this.session ? this.lease : undefined;
  }

  private tryToStart(): void {
    if (this.leaseToStartWith)
      this.starting.run().catch((err: unknown) => this.deps.log.debug({ err }, 'control cannot start yet'));
  }

  private async start(): Promise<void> {
    if (!this.leaseToStartWith) return;
    const { follower, replica } = this;
    await follower.catchUp();
    const { position } = follower;
    await replica.whenLoaded();
    if (!this.leaseToStartWith || follower.position !== position) return;
    const recovered = replica.recoveredState(follower.seq, follower.lastBatchAt);
    this.latest = new ControlSession(recovered, position, this.leaseToStartWith, this.deps);
    this.onSessionStarted();
  }
}
