import { existsSync } from 'node:fs';
import { COMMAND_LIFE_MS, type FieldReport } from '@gwanje/contract';
import type { Bus } from '../common/bus/bus';
import { SplitBus } from '../common/bus/split-bus';
import { type LinkPlan, now } from '@gwanje/field';
import { FieldRole } from '../field/field-role';
import type { Log } from '../common/log';
import { LastWord } from './last-word';
import type { Lease } from './lease';
import { codesOf, keyOf, serialPortsOf } from './link-keys';

const PULSE_MS = 200;

/** The field role on a node of a cluster. It runs the links that the node owns, and numbers what it tells control. */
export class FieldPost {
  readonly role: FieldRole;
  private running = new Map<string, LinkPlan>();
  private readonly lastWords = new Map<string, LastWord>();
  private leaseId = '';
  private count = 0;
  private readonly pulse = setInterval(() => this.dispatch([]), PULSE_MS);

  constructor(
    private readonly far: Bus,
    /** Without a list, it has every serial port that exists. */
    private readonly serialPorts: readonly string[] | undefined,
    log: Log,
  ) {
    const bus = new SplitBus(far, ['reports', 'orders']);
    this.role = new FieldRole(bus, log);
    this.role.lease(0);
    bus.subscribe('reports', (reports) => {
      for (const report of reports) if ('station' in report) this.lastWords.get(report.station)?.take(report);
      this.dispatch(reports);
    });
    far.subscribe('directedOrders', ({ to, order }) => {
      if (to !== this.leaseId) return;
      // Another machine's monotonic clock means nothing here.
      const { wallMs, monotonicMs } = now();
      const leftMs = Math.min(COMMAND_LIFE_MS, order.expires.wallMs - wallMs);
      bus.publish('orders', { ...order, expires: { ...order.expires, monotonicMs: monotonicMs + leftMs } });
    });
    far.subscribe('retell', ({ to, links }) => to === this.leaseId && this.retell(links));
  }

  canReach(plan: LinkPlan): boolean {
    return serialPortsOf(plan).every((port) => this.serialPorts?.includes(port) ?? existsSync(port));
  }

  renewed({ id, untilMs }: Lease): void {
    this.leaseId = id;
    this.role.lease(untilMs);
  }

  /** `all` is every link of the territory, for which it keeps workers ready. */
  async run(keys: ReadonlySet<string>, all: ReadonlyMap<string, LinkPlan>): Promise<void> {
    const plans = [...keys].flatMap((key) => this.running.get(key) ?? all.get(key) ?? []);
    for (const code of plans.filter((plan) => !this.running.has(keyOf(plan))).flatMap(codesOf))
      this.lastWords.set(code, new LastWord(code));
    this.running = new Map(plans.map((plan) => [keyOf(plan), plan]));
    await this.role.run(plans, all.size);
  }

  async stop(): Promise<void> {
    clearInterval(this.pulse);
    await this.role.stop();
  }

  private retell(asked: readonly string[]): void {
    const plans = asked.flatMap((key) => this.running.get(key) ?? []);
    const reports = plans
      .flatMap(codesOf)
      .flatMap((code) => this.lastWords.get(code)?.retell(Date.now()) ?? []);
    this.dispatch(reports, plans.map(keyOf));
  }

  private dispatch(reports: FieldReport[], retold?: string[]): void {
    if (this.leaseId)
      this.far.publish('dispatches', { from: this.leaseId, n: ++this.count, reports, retold });
  }
}
