import { Pump } from '@gwanje/store';
import type { Follower } from './follower';
import type { Lease } from './lease';
import type { Replica } from './replica';
import { Term, type TermParts } from './term';

const RETRY_MS = 250;

/** The control role on a node of a cluster. It has a term running whenever the roster gives this node control. */
export class Standby {
  private latest?: Term;
  private entitled?: Lease;
  private readonly starting = new Pump(() => this.start());
  private readonly timer = setInterval(() => this.tryToStart(), RETRY_MS);

  constructor(
    private readonly follower: Follower,
    private readonly replica: Replica,
    private readonly parts: TermParts,
    private readonly onTerm: () => void,
  ) {}

  get term(): Term | undefined {
    return this.latest?.over ? undefined : this.latest;
  }

  /** With no lease, it ends once this node no longer controls. */
  async entitle(lease: Lease | undefined): Promise<void> {
    this.entitled = lease;
    if (lease) this.tryToStart();
    else await this.term?.end();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.entitle(undefined);
    await this.latest?.close();
  }

  private get wanted(): Lease | undefined {
    return this.entitled?.holds && !this.term ? this.entitled : undefined;
  }

  private tryToStart(): void {
    if (this.wanted)
      this.starting.run().catch((err: unknown) => this.parts.log.debug({ err }, 'control cannot start yet'));
  }

  private async start(): Promise<void> {
    if (!this.wanted) return;
    const { follower, replica } = this;
    await follower.catchUp();
    const { position } = follower;
    await replica.settled();
    if (!this.wanted || follower.position !== position) return;
    this.latest = new Term(replica.past(follower.seq, follower.lastAt), position, this.wanted, this.parts);
    this.onTerm();
  }
}
