import type { Bus } from '../bus/bus';
import type { Log } from '../log';
import { WorkerKeeper } from './worker-keeper';
import type { LinkPlan } from './worker-messages';

const LINKS_PER_WORKER = 500;
/** So that one crash never takes the whole railway. */
const FEWEST_WORKERS = 2;

const nameOf = ({ config }: LinkPlan): string => config.name;

/** Runs links in worker processes, and connects them to the bus. */
export class FieldRole {
  readonly workers: WorkerKeeper[] = [];
  private ofStation = new Map<string, WorkerKeeper>();
  private taps: string[] = [];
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
    bus.subscribe('taps', (links) => {
      this.taps = links;
      for (const worker of this.workers) worker.tap(links);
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

  /** From now on it runs exactly these links. One that it runs already, unchanged, is not interrupted. */
  run(plans: readonly LinkPlan[]): Promise<void> {
    return (this.changing = this.changing.then(() => this.change(plans)));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private async change(plans: readonly LinkPlan[]): Promise<void> {
    const wanted = new Map(plans.map((plan) => [nameOf(plan), plan.signature]));
    const isStale = (plan: LinkPlan): boolean => wanted.get(nameOf(plan)) !== plan.signature;
    // All are closed before any opens, since a new link may use an old one's line.
    await Promise.all(this.workers.map((worker) => worker.drop([...worker.plans.values()].filter(isStale))));
    if (this.stopped) return;

    const count = Math.max(
      Math.min(plans.length, FEWEST_WORKERS),
      Math.ceil(plans.length / LINKS_PER_WORKER),
    );
    while (this.workers.length < count) {
      const worker = new WorkerKeeper(this.bus, this.log);
      worker.tap(this.taps);
      this.workers.push(worker);
    }
    for (const plan of plans) {
      if (this.workers.some((worker) => worker.plans.has(nameOf(plan)))) continue;
      this.workers.reduce((idlest, each) => (each.plans.size < idlest.plans.size ? each : idlest)).add(plan);
    }
    this.ofStation = new Map(
      this.workers.flatMap((worker) =>
        [...worker.plans.values()].flatMap(({ config }) => config.stations.map(({ code }) => [code, worker])),
      ),
    );
  }
}
