import type { FieldReport, Order, UnknownCause } from '@gwanje/contract';
import { type LinkPlan, outageReports } from '@gwanje/field';
import type { Bus, BusTopics } from '../../common/bus/bus';
import type { Roster } from '../membership/roster';
import { stationCodesOf } from './link-plans';

export const GATEWAY_TICK_MS = 250;
/** Silence is counted in control's own ticks, so that a stall of control is not blamed on a field node. */
const MAX_SILENT_TICKS = 6;

interface RemoteLink {
  key: string;
  plan: LinkPlan;
  owner?: string;
  /** Whether every report since the last resync has arrived. The link's reports are ignored until then. */
  synced: boolean;
}

interface Sender {
  n: number;
  lastMessageAt: number;
  silentTicks: number;
}

/**
 * Control's end of the connection to field nodes, which can lose messages. A station becomes unknown when its node
 * falls silent, skips a message or releases its link, and stays so until the link's owner has resynced it.
 */
export class FieldGateway {
  private links = new Map<string, RemoteLink>();
  private linkByStation = new Map<string, RemoteLink>();
  private readonly senders = new Map<string, Sender>();
  private readonly openOrders = new Map<string, RemoteLink>();

  constructor(private readonly bus: Bus) {
    bus.subscribe('dispatches', (dispatch) => this.receiveReports(dispatch));
    bus.subscribe('orders', (order) => this.routeOrder(order));
  }

  /** The names of the links that no node runs. */
  get unownedLinks(): string[] {
    return [...this.links.values()].filter(({ owner }) => !owner).map(({ plan }) => plan.config.name);
  }

  /** Call whenever the roster or the territory changes. */
  updateOwners(roster: Roster, plans: ReadonlyMap<string, LinkPlan>): void {
    const moved = [...this.links.values()].filter(
      ({ key, owner }) => !plans.has(key) || roster.links[key] !== owner,
    );
    for (const link of moved)
      this.markLost([link], link.owner && link.owner in roster.members ? 'restarting' : 'nodeDown');
    for (const id of this.senders.keys()) if (!(id in roster.members)) this.senders.delete(id);
    const before = this.links;
    this.links = new Map(
      [...plans].map(([key, plan]) => [key, before.get(key) ?? { key, plan, synced: false }]),
    );
    for (const link of this.links.values()) link.owner = roster.links[link.key];
    this.linkByStation = new Map(
      [...this.links.values()].flatMap((link) => stationCodesOf(link.plan).map((code) => [code, link])),
    );
    this.requestResync();
  }

  tick(): void {
    for (const [id, sender] of this.senders)
      if (++sender.silentTicks === MAX_SILENT_TICKS) this.markLost(this.linksOf(id), 'nodeDown');
    this.requestResync();
  }

  private receiveReports({ from, n, reports, retold = [] }: BusTopics['dispatches']): void {
    const before = this.senders.get(from);
    if (before?.n !== n - 1) this.markLost(this.linksOf(from), 'nodeDown');
    this.senders.set(from, { n, lastMessageAt: Date.now(), silentTicks: 0 });
    for (const link of retold.map((key) => this.links.get(key))) if (link?.owner === from) link.synced = true;
    const accepted = reports.filter((report) => {
      if (report.type === 'delivery') {
        if (report.outcome !== 'sent') this.openOrders.delete(report.order);
        return true;
      }
      const link = this.linkByStation.get(report.station);
      // These only add to history and do not change a picture, so they need no resync.
      if (report.type === 'event' || (report.type === 'changes' && report.backlog)) return true;
      return link?.owner === from && link.synced;
    });
    if (accepted.length > 0) this.bus.publish('reports', accepted);
  }

  private routeOrder(order: Order): void {
    const link = this.linkByStation.get(order.station);
    if (link?.owner && link.synced) {
      this.openOrders.set(order.id, link);
      return this.bus.publish('directedOrders', { to: link.owner, order });
    }
    this.bus.publish('reports', [
      { type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() },
    ]);
  }

  private markLost(links: readonly RemoteLink[], cause: UnknownCause): void {
    const reports = links
      .filter(({ synced }) => synced)
      .flatMap((link): FieldReport[] => {
        link.synced = false;
        const orders = [...this.openOrders].filter(([, owningLink]) => owningLink === link).map(([id]) => id);
        for (const id of orders) this.openOrders.delete(id);
        const heardAt = this.senders.get(link.owner ?? '')?.lastMessageAt;
        return outageReports([link.plan], orders, cause).map((each) =>
          each.type === 'lost' ? { ...each, heardAt } : each,
        );
      });
    if (reports.length > 0) this.bus.publish('reports', reports);
  }

  private requestResync(): void {
    const unsynced = [...this.links.values()].filter(({ synced }) => !synced);
    for (const to of new Set(unsynced.flatMap(({ owner }) => owner ?? []))) {
      const links = unsynced.filter(({ owner }) => owner === to).map(({ key }) => key);
      this.bus.publish('retell', { to, links });
    }
  }

  private linksOf(id: string): RemoteLink[] {
    return [...this.links.values()].filter(({ owner }) => owner === id);
  }
}
