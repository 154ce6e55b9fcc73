import { existsSync } from 'node:fs';
import { COMMAND_EXPIRY_MS, type FieldReport } from '@gwanje/contract';
import { type LinkPlan, readClocks } from '@gwanje/field';
import type { Bus } from '../../common/bus/bus';
import { SplitBus } from '../../common/bus/split-bus';
import type { Log } from '../../common/process/log';
import { FieldRole } from '../../field/field-role';
import type { Lease } from '../membership/lease';
import { linkKey, serialPortsOf, stationCodesOf } from './link-plans';
import { StationCache } from './station-cache';

const HEARTBEAT_INTERVAL_MS = 200;

/** The field role on a cluster node. It runs the links that the node owns, and numbers its messages to control. */
export class FieldNode {
  readonly role: FieldRole;
  private running = new Map<string, LinkPlan>();
  private readonly stationCaches = new Map<string, StationCache>();
  private leaseId = '';
  private messageNo = 0;
  private readonly heartbeatTimer = setInterval(() => this.sendReports([]), HEARTBEAT_INTERVAL_MS);

  constructor(
    private readonly clusterBus: Bus,
    /** If undefined, the node uses any serial port that exists. */
    private readonly serialPorts: readonly string[] | undefined,
    log: Log,
  ) {
    const bus = new SplitBus(clusterBus, ['reports', 'orders']);
    this.role = new FieldRole(bus, log);
    this.role.lease(0);
    bus.subscribe('reports', (reports) => {
      for (const report of reports)
        if ('station' in report) this.stationCaches.get(report.station)?.update(report);
      this.sendReports(reports);
    });
    clusterBus.subscribe('directedOrders', ({ to, order }) => {
      if (to !== this.leaseId) return;
      // The sender's monotonic clock is not comparable with ours, so the deadline is rebuilt from wall time.
      const { wallMs, monotonicMs } = readClocks();
      const leftMs = Math.min(COMMAND_EXPIRY_MS, order.expires.wallMs - wallMs);
      bus.publish('orders', { ...order, expires: { ...order.expires, monotonicMs: monotonicMs + leftMs } });
    });
    clusterBus.subscribe('retell', ({ to, links }) => to === this.leaseId && this.resync(links));
  }

  hasPortsFor(plan: LinkPlan): boolean {
    return serialPortsOf(plan).every((port) => this.serialPorts?.includes(port) ?? existsSync(port));
  }

  onLeaseRenewed({ id, untilMs }: Lease): void {
    this.leaseId = id;
    this.role.lease(untilMs);
  }

  /** Runs the links in `keys`. `all` is every link of the territory, and decides how many workers are kept ready. */
  async run(keys: ReadonlySet<string>, all: ReadonlyMap<string, LinkPlan>): Promise<void> {
    const plans = [...keys].flatMap((key) => this.running.get(key) ?? all.get(key) ?? []);
    for (const code of plans.filter((plan) => !this.running.has(linkKey(plan))).flatMap(stationCodesOf))
      this.stationCaches.set(code, new StationCache(code));
    this.running = new Map(plans.map((plan) => [linkKey(plan), plan]));
    await this.role.run(plans, all.size);
  }

  async stop(): Promise<void> {
    clearInterval(this.heartbeatTimer);
    await this.role.stop();
  }

  private resync(keys: readonly string[]): void {
    const plans = keys.flatMap((key) => this.running.get(key) ?? []);
    const reports = plans
      .flatMap(stationCodesOf)
      .flatMap((code) => this.stationCaches.get(code)?.resync(Date.now()) ?? []);
    this.sendReports(reports, plans.map(linkKey));
  }

  private sendReports(reports: FieldReport[], retold?: string[]): void {
    if (this.leaseId)
      this.clusterBus.publish('dispatches', { from: this.leaseId, n: ++this.messageNo, reports, retold });
  }
}
