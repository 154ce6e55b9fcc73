import { isDeepStrictEqual } from 'node:util';
import type { Bus } from '../common/bus/bus';
import { type LinkPlan, monotonicMs } from '@gwanje/field';
import type { Log } from '../common/process/log';
import { WorkerSupervisor } from './worker-supervisor';

const LINKS_PER_WORKER = 500;
/** With two workers, one crash never stops every link. */
const MIN_WORKERS = 2;
const TAP_TTL_MS = 10_000;

const nameOf = ({ config }: LinkPlan): string => config.name;

/** Runs links in worker processes, and connects them to the bus. */
export class FieldRole {
  readonly workers: WorkerSupervisor[] = [];
  private workerByStation = new Map<string, WorkerSupervisor>();
  private readonly tapsByNode = new Map<string, { links: string[]; untilMs: number }>();
  private taps: string[] = [];
  private readonly tapTimer = setInterval(() => this.refreshTaps(), TAP_TTL_MS);
  private leaseUntilMs?: number;
  private pendingChange: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    bus.subscribe('orders', (order) => {
      const worker = this.workerByStation.get(order.station);
      if (worker) return worker.submit(order);
      bus.publish('reports', [{ type: 'delivery', order: order.id, outcome: 'stationDown', at: Date.now() }]);
    });
    bus.subscribe('withdrawals', (ids) => this.workers.forEach((worker) => worker.withdraw(ids)));
    bus.subscribe('taps', ({ from, links }) => {
      this.tapsByNode.set(from, { links, untilMs: monotonicMs() + TAP_TTL_MS });
      this.refreshTaps();
    });
    bus.respond('recentFrames', async (link) => {
      const worker = this.workers.find(({ plans }) => plans.has(link));
      return (await worker?.query({ type: 'recentFrames', link })) ?? [];
    });
    bus.respond('readings', async (links) => {
      const answers = await Promise.all(
        this.workers.map((worker) => worker.query({ type: 'readings', links })),
      );
      return answers.flatMap((readings) => readings ?? []);
    });
  }

  /** In a cluster, sets the monotonic time after which the workers must stop sending. */
  lease(untilMs: number): void {
    this.leaseUntilMs = untilMs;
    for (const worker of this.workers) worker.lease(untilMs);
  }

  /** Runs exactly these links from now on, with enough workers for `capacity` links. Unchanged links keep running. */
  run(plans: readonly LinkPlan[], capacity = plans.length): Promise<void> {
    return (this.pendingChange = this.pendingChange.then(() => this.applyPlans(plans, capacity)));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.tapTimer);
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private leastLoadedWorker(): WorkerSupervisor {
    return this.workers.reduce((idlest, each) => (each.plans.size < idlest.plans.size ? each : idlest));
  }

  private refreshTaps(): void {
    for (const [from, { untilMs }] of this.tapsByNode)
      if (untilMs < monotonicMs()) this.tapsByNode.delete(from);
    const taps = [...new Set([...this.tapsByNode.values()].flatMap(({ links }) => links))];
    if (isDeepStrictEqual(taps, this.taps)) return;
    this.taps = taps;
    for (const worker of this.workers) worker.tap(taps);
  }

  private async applyPlans(plans: readonly LinkPlan[], capacity: number): Promise<void> {
    const wanted = new Map(plans.map((plan) => [nameOf(plan), plan.signature]));
    const isStale = (plan: LinkPlan): boolean => wanted.get(nameOf(plan)) !== plan.signature;
    // Close all stale links before opening any, because a new link may use an old link's port.
    await Promise.all(this.workers.map((worker) => worker.drop([...worker.plans.values()].filter(isStale))));
    if (this.stopped) return;

    const count = Math.max(Math.min(capacity, MIN_WORKERS), Math.ceil(capacity / LINKS_PER_WORKER));
    while (this.workers.length < count) {
      const worker = new WorkerSupervisor(this.bus, this.log);
      if (this.leaseUntilMs !== undefined) worker.lease(this.leaseUntilMs);
      worker.tap(this.taps);
      this.workers.push(worker);
    }
    let last: { worker: WorkerSupervisor; phaseMs?: number } | undefined;
    for (const plan of plans) {
      if (this.workers.some((worker) => worker.plans.has(nameOf(plan)))) continue;
      // Links that are polled together share a worker, so that only one process wakes for them.
      const { phaseMs } = plan.config;
      if (!last || last.phaseMs !== phaseMs) last = { worker: this.leastLoadedWorker(), phaseMs };
      last.worker.add(plan);
    }
    this.workerByStation = new Map(
      this.workers.flatMap((worker) =>
        [...worker.plans.values()].flatMap(({ config }) => config.stations.map(({ code }) => [code, worker])),
      ),
    );
  }
}
