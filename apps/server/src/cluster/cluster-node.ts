import type { NodeRole } from '@gwanje/contract';
import type { Database } from '@gwanje/store';
import type { Bus, Questions } from '../common/bus/bus';
import { NatsBus, type NatsBusOptions } from '../common/bus/nats-bus';
import { SplitBus } from '../common/bus/split-bus';
import type { HousekeepingSettings } from '../control/housekeeping';
import { type LinkPlan, planLinks } from '@gwanje/field';
import type { Log } from '../common/log';
import { LiveRailway } from '../common/live-railway';
import type { RunningRoles } from '../common/node-status';
import type { TerritoryKeeper } from '../common/territory/keeper';
import type { Broker } from './broker';
import type { FactStream } from './fact-stream';
import { FieldPost } from './field-post';
import { Follower } from './follower';
import type { Lease } from './lease';
import { keyOf, serialPortsOf } from './link-keys';
import type { Duties, Membership, Participant } from './membership';
import { Replica } from './replica';
import { Standby } from './standby';

export interface NodeParts {
  name: string;
  roles: NodeRole[];
  serialPorts?: string[];
  broker: Broker;
  stream: FactStream;
  membership: Membership;
  territories: TerritoryKeeper;
  database: Database;
  databaseUrl: string;
  settings: HousekeepingSettings;
  log: Log;
}

/** One node of a cluster: whichever of the field and control roles it has, and the picture that its web role shows. */
export class ClusterNode implements Participant {
  readonly bus: Bus;
  readonly live = new LiveRailway([]);
  readonly follower: Follower;
  private readonly field?: FieldPost;
  private readonly standby?: Standby;
  private plans = new Map<string, LinkPlan>();

  constructor(private readonly parts: NodeParts) {
    const { roles, stream, territories, database, serialPorts, log } = parts;
    const bus = (this.bus = new SplitBus(this.openBus({ reach: (stamp) => this.follower.reach(stamp) }), [
      'facts',
    ]));
    bus.subscribe('facts', (facts) => this.live.take(facts));
    const replica = new Replica({
      database,
      territories,
      live: this.live,
      bus,
      standby: roles.includes('control'),
    });
    this.follower = new Follower(stream, replica);
    this.live.hearsControl = () => this.follower.fresh;
    if (roles.includes('field')) this.field = new FieldPost(this.openBus({}), serialPorts, log);
    if (roles.includes('control')) {
      const termParts = { ...parts, openBus: (options: Partial<NatsBusOptions>) => this.openBus(options) };
      this.standby = new Standby(this.follower, replica, termParts, () => this.rosterChanged());
    }
    territories.onChange(() => this.replan());
    this.replan();
  }

  get running(): RunningRoles {
    return { field: this.field?.role, control: this.standby?.term?.control };
  }

  /** Its workers start first, so that they are ready to take links over. */
  async join(): Promise<void> {
    await this.field?.run(new Set(), this.plans);
    this.parts.membership.join(this);
  }

  async leave(): Promise<void> {
    await this.parts.membership.leave();
    await Promise.all([this.field?.stop(), this.standby?.stop()]);
  }

  describe(): ReturnType<Participant['describe']> {
    const { name, roles, territories } = this.parts;
    const links = [...this.plans].map(([key, plan]) => ({
      key,
      plan,
      serial: serialPortsOf(plan).length > 0,
    }));
    const serial = links
      .filter((link) => link.serial && this.field?.canReach(link.plan))
      .map(({ key }) => key);
    return { member: { name, roles, territory: territories.current.version, serial }, links };
  }

  async perform({ control, links }: Duties, lease: Lease): Promise<void> {
    await Promise.all([
      this.field?.run(links, this.plans),
      this.standby?.entitle(control ? lease : undefined),
    ]);
  }

  renewed(lease: Lease): void {
    this.field?.renewed(lease);
  }

  rosterChanged(): void {
    this.standby?.term?.review(this.parts.membership.roster, this.plans);
  }

  private replan(): void {
    this.plans = new Map(
      planLinks(this.parts.territories.current.territory).map((plan) => [keyOf(plan), plan]),
    );
    this.rosterChanged();
  }

  private openBus(options: Partial<NatsBusOptions>): NatsBus {
    const { broker, membership, log } = this.parts;
    const answerers = (name: keyof Questions): number =>
      Object.values(membership.roster.members).filter(
        ({ roles }) => name === 'nodes' || roles.includes('field'),
      ).length;
    const onFault = (err: unknown): void => log.error({ err }, 'a message between nodes failed');
    return new NatsBus(broker.nats, { prefix: broker.prefix, answerers, onFault, ...options });
  }
}
