import type { NodeRole } from '@gwanje/contract';
import { type LinkPlan, planLinks } from '@gwanje/field';
import type { Bus, RequestName } from '../common/bus/bus';
import { NatsBus, type NatsBusOptions } from '../common/bus/nats-bus';
import { SplitBus } from '../common/bus/split-bus';
import { LiveRailway } from '../common/node/live-railway';
import type { RunningRoles } from '../common/node/node-status.service';
import type { Broker } from './broker';
import { ControlCandidate } from './control-candidate';
import type { ControlSessionDependencies } from './control-session';
import { FieldNode } from './field-relay/field-node';
import { linkKey, serialPortsOf } from './field-relay/link-plans';
import { StateReplica } from './journal/state-replica';
import { StreamFollower } from './journal/stream-follower';
import type { Lease } from './membership/lease';
import type { MemberNode, Membership, NodeDuties } from './membership/membership';

interface ClusterNodeDependencies extends Omit<ControlSessionDependencies, 'openBus'> {
  name: string;
  roles: NodeRole[];
  serialPorts?: string[];
  broker: Broker;
  membership: Membership;
}

/** One node of a cluster. It runs its field and control roles, and keeps the live state that its web role shows. */
export class ClusterNode implements MemberNode {
  readonly bus: Bus;
  readonly live = new LiveRailway([]);
  readonly follower: StreamFollower;
  private readonly field?: FieldNode;
  private readonly candidate?: ControlCandidate;
  private plans = new Map<string, LinkPlan>();

  constructor(private readonly deps: ClusterNodeDependencies) {
    const { roles, stream, territories, database, serialPorts, log } = deps;
    const clusterBus = this.openBus({
      waitForPosition: (position) => this.follower.waitForPosition(position),
    });
    const bus = (this.bus = new SplitBus(clusterBus, ['facts']));
    bus.subscribe('facts', (facts) => this.live.applyFacts(facts));
    const mayTakeControl = roles.includes('control');
    const replica = new StateReplica({ database, territories, live: this.live, bus, mayTakeControl });
    this.follower = new StreamFollower(stream, replica);
    this.live.isControlReachable = () => this.follower.isFresh;
    if (roles.includes('field')) this.field = new FieldNode(this.openBus({}), serialPorts, log);
    if (mayTakeControl) {
      const sessionDeps = { ...deps, openBus: (options: Partial<NatsBusOptions>) => this.openBus(options) };
      this.candidate = new ControlCandidate(this.follower, replica, sessionDeps, () =>
        this.onRosterChanged(),
      );
    }
    territories.onChange(() => this.updatePlans());
    this.updatePlans();
  }

  get running(): RunningRoles {
    return { field: this.field?.role, control: this.candidate?.session?.control };
  }

  /** Starts the link workers first, so that they are ready when the node is given links. */
  async join(): Promise<void> {
    await this.field?.run(new Set(), this.plans);
    this.deps.membership.join(this);
  }

  async leave(): Promise<void> {
    await this.deps.membership.leave();
    await Promise.all([this.field?.stop(), this.candidate?.stop()]);
  }

  describe(): ReturnType<MemberNode['describe']> {
    const { name, roles, territories } = this.deps;
    const links = [...this.plans].map(([key, plan]) => ({ key, serial: serialPortsOf(plan).length > 0 }));
    const serial = [...this.plans]
      .filter(([, plan]) => serialPortsOf(plan).length > 0 && this.field?.hasPortsFor(plan))
      .map(([key]) => key);
    return { member: { name, roles, territory: territories.current.version, serial }, links };
  }

  async applyDuties({ control, links }: NodeDuties, lease: Lease): Promise<void> {
    await Promise.all([
      this.field?.run(links, this.plans),
      this.candidate?.setLease(control ? lease : undefined),
    ]);
  }

  onLeaseRenewed(lease: Lease): void {
    this.field?.onLeaseRenewed(lease);
  }

  onRosterChanged(): void {
    this.candidate?.session?.applyRoster(this.deps.membership.roster, this.plans);
  }

  private updatePlans(): void {
    const plans = planLinks(this.deps.territories.current.territory);
    this.plans = new Map(plans.map((plan) => [linkKey(plan), plan]));
    this.onRosterChanged();
  }

  private openBus(options: Partial<NatsBusOptions>): NatsBus {
    const { broker, membership, log } = this.deps;
    const countResponders = (name: RequestName): number =>
      Object.values(membership.roster.members).filter(
        ({ roles }) => name === 'nodes' || roles.includes('field'),
      ).length;
    const onError = (err: unknown): void => log.error({ err }, 'a message between nodes failed');
    return new NatsBus(broker.nats, { prefix: broker.prefix, countResponders, onError, ...options });
  }
}
