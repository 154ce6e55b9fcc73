import type { FieldReport, Order, UnknownCause } from '@gwanje/contract';
import type { Bus, Topics } from '../common/bus/bus';
import { type LinkPlan, outageOf } from '@gwanje/field';
import { codesOf } from './link-keys';
import type { Roster } from './roster';

export const INTAKE_TICK_MS = 250;
/** Silence is counted in control's own ticks, so that a stall of control is not blamed on a field node. */
const PATIENCE_TICKS = 6;

interface Watched {
  key: string;
  plan: LinkPlan;
  owner?: string;
  /** Every report since its owner last told everything has arrived. Only then do its reports count. */
  whole: boolean;
}

interface Sender {
  n: number;
  heardAt: number;
  silentTicks: number;
}

/**
 * Control's end of the way to the field nodes, which loses messages. A station is unknown from the moment that its
 * node falls silent, skips a message or gives it up, until its owner has told everything again.
 */
export class Intake {
  private links = new Map<string, Watched>();
  private ofStation = new Map<string, Watched>();
  private readonly senders = new Map<string, Sender>();
  private readonly openOrders = new Map<string, Watched>();

  constructor(private readonly bus: Bus) {
    bus.subscribe('dispatches', (dispatch) => this.take(dispatch));
    bus.subscribe('orders', (order) => this.direct(order));
  }

  /** The names of the links that no node runs. */
  get unowned(): string[] {
    return [...this.links.values()].filter(({ owner }) => !owner).map(({ plan }) => plan.config.name);
  }

  /** Call whenever the roster or the territory changes. */
  review(roster: Roster, plans: ReadonlyMap<string, LinkPlan>): void {
    const moved = [...this.links.values()].filter(
      ({ key, owner }) => !plans.has(key) || roster.links[key] !== owner,
    );
    for (const link of moved)
      this.lose([link], link.owner && link.owner in roster.members ? 'restarting' : 'nodeDown');
    for (const id of this.senders.keys()) if (!(id in roster.members)) this.senders.delete(id);
    const before = this.links;
    this.links = new Map(
      [...plans].map(([key, plan]) => [key, before.get(key) ?? { key, plan, whole: false }]),
    );
    for (const link of this.links.values()) link.owner = roster.links[link.key];
    this.ofStation = new Map(
      [...this.links.values()].flatMap((link) => codesOf(link.plan).map((code) => [code, link])),
    );
    this.askForRetelling();
  }

  tick(): void {
    for (const [id, sender] of this.senders)
      if (++sender.silentTicks === PATIENCE_TICKS) this.lose(this.linksOf(id), 'nodeDown');
    this.askForRetelling();
  }

  private take({ from, n, reports, retold = [] }: Topics['dispatches']): void {
    const before = this.senders.get(from);
    if (before?.n !== n - 1) this.lose(this.linksOf(from), 'nodeDown');
    this.senders.set(from, { n, heardAt: Date.now(), silentTicks: 0 });
    for (const link of retold.map((key) => this.links.get(key))) if (link?.owner === from) link.whole = true;
    const counted = reports.filter((report) => {
      if (report.type === 'delivery') {
        if (report.outcome !== 'sent') this.openOrders.delete(report.order);
        return true;
      }
      const link = this.ofStation.get(report.station);
      // These are history, and no part of any picture.
      if (report.type === 'event' || (report.type === 'changes' && report.backlog)) return true;
      return link?.owner === from && link.whole;
    });
    if (counted.length > 0) this.bus.publish('reports', counted);
  }

  private direct(order: Order): void {
    const link = this.ofStation.get(order.station);
    if (link?.owner && link.whole) {
      this.openOrders.set(order.id, link);
      return this.bus.publish('directedOrders', { to: link.owner, order });
    }
    this.bus.publish('reports', [
      { type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() },
    ]);
  }

  private lose(links: readonly Watched[], cause: UnknownCause): void {
    const reports = links
      .filter(({ whole }) => whole)
      .flatMap((link): FieldReport[] => {
        link.whole = false;
        const orders = [...this.openOrders].filter(([, its]) => its === link).map(([id]) => id);
        for (const id of orders) this.openOrders.delete(id);
        const heardAt = this.senders.get(link.owner ?? '')?.heardAt;
        return outageOf([link.plan], orders, cause).map((each) =>
          each.type === 'lost' ? { ...each, heardAt } : each,
        );
      });
    if (reports.length > 0) this.bus.publish('reports', reports);
  }

  private askForRetelling(): void {
    const wanting = [...this.links.values()].filter(({ whole }) => !whole);
    for (const to of new Set(wanting.flatMap(({ owner }) => owner ?? [])))
      this.bus.publish('retell', {
        to,
        links: wanting.filter(({ owner }) => owner === to).map(({ key }) => key),
      });
  }

  private linksOf(id: string): Watched[] {
    return [...this.links.values()].filter(({ owner }) => owner === id);
  }
}
