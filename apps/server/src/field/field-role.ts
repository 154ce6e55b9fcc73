import { isDeepStrictEqual } from 'node:util';
import type { Bus } from '../common/bus/bus';
import { type LinkPlan, monotonicMs } from '@gwanje/field';
import type { Log } from '../common/log';
import { WorkerKeeper } from './worker-keeper';

const LINKS_PER_WORKER = 500;
/** So that one crash never takes the whole railway. */
const FEWEST_WORKERS = 2;
const TAP_LASTS_MS = 10_000;

const nameOf = ({ config }: LinkPlan): string => config.name;

/** Runs links in worker processes, and connects them to the bus. */
export class FieldRole {
  readonly workers: WorkerKeeper[] = [];
  private ofStation = new Map<string, WorkerKeeper>();
  private readonly tapsOfNode = new Map<string, { links: string[]; untilMs: number }>();
  private taps: string[] = [];
  private readonly tapTimer = setInterval(() => this.retap(), TAP_LASTS_MS);
  private leaseUntilMs?: number;
  private changing: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    bus.subscribe('orders', (order) => {
      const worker = this.ofStation.get(order.station);
      if (worker) return worker.submit(order);
      bus.publish('reports', [{ type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() }]);
    });
    bus.subscribe('withdrawals', (ids) => this.workers.forEach((worker) => worker.withdraw(ids)));
    bus.subscribe('taps', ({ from, links }) => {
      this.tapsOfNode.set(from, { links, untilMs: monotonicMs() + TAP_LASTS_MS });
      this.retap();
    });
    bus.answer('recentFrames', async (link) => {
      const worker = this.workers.find(({ plans }) => plans.has(link));
      return (await worker?.ask({ type: 'recentFrames', link })) ?? [];
    });
    bus.answer('readings', async (links) => {
      const answers = await Promise.all(
        this.workers.map((worker) => worker.ask({ type: 'readings', links })),
      );
      return answers.flatMap((readings) => readings ?? []);
    });
  }

  /** In a cluster, its workers send nothing after this monotonic time unless they are told a later one. */
  lease(untilMs: number): void {
    this.leaseUntilMs = untilMs;
    for (const worker of this.workers) worker.lease(untilMs);
  }

  /** From now on it runs exactly these links, with workers for `room`. One that is unchanged is not interrupted. */
  run(plans: readonly LinkPlan[], room = plans.length): Promise<void> {
    return (this.changing = this.changing.then(() => this.change(plans, room)));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.tapTimer);
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private idlest(): WorkerKeeper {
    return this.workers.reduce((idlest, each) => (each.plans.size < idlest.plans.size ? each : idlest));
  }

  private retap(): void {
    for (const [from, { untilMs }] of this.tapsOfNode)
      if (untilMs < monotonicMs()) this.tapsOfNode.delete(from);
    const taps = [...new Set([...this.tapsOfNode.values()].flatMap(({ links }) => links))];
    if (isDeepStrictEqual(taps, this.taps)) return;
    this.taps = taps;
    for (const worker of this.workers) worker.tap(taps);
  }

  private async change(plans: readonly LinkPlan[], room: number): Promise<void> {
    const wanted = new Map(plans.map((plan) => [nameOf(plan), plan.signature]));
    const isStale = (plan: LinkPlan): boolean => wanted.get(nameOf(plan)) !== plan.signature;
    // All are closed before any opens, since a new link may use an old one's line.
    await Promise.all(this.workers.map((worker) => worker.drop([...worker.plans.values()].filter(isStale))));
    if (this.stopped) return;

    const count = Math.max(Math.min(room, FEWEST_WORKERS), Math.ceil(room / LINKS_PER_WORKER));
    while (this.workers.length < count) {
      const worker = new WorkerKeeper(this.bus, this.log);
      if (this.leaseUntilMs !== undefined) worker.lease(this.leaseUntilMs);
      worker.tap(this.taps);
      this.workers.push(worker);
    }
    let last: { worker: WorkerKeeper; phaseMs?: number } | undefined;
    for (const plan of plans) {
      if (this.workers.some((worker) => worker.plans.has(nameOf(plan)))) continue;
      // Links that are polled together share a worker, so that only one process wakes for them.
      const { phaseMs } = plan.config;
      if (!last || last.phaseMs !== phaseMs) last = { worker: this.idlest(), phaseMs };
      last.worker.add(plan);
    }
    this.ofStation = new Map(
      this.workers.flatMap((worker) =>
        [...worker.plans.values()].flatMap(({ config }) => config.stations.map(({ code }) => [code, worker])),
      ),
    );
  }
}
