import type { Territory } from '@gwanje/territory';
import type { Bus } from '../bus/bus';
import type { Log } from '../log';
import { planWorkers } from './plans';
import { WorkerKeeper } from './worker-keeper';

/** Runs every link of a territory in worker processes, and connects them to the bus. */
export class FieldRole {
  private readonly workers: WorkerKeeper[] = [];

  constructor(territory: Territory, bus: Bus, log: Log) {
    const ofStation = new Map<string, WorkerKeeper>();
    const ofLink = new Map<string, WorkerKeeper>();
    for (const plans of planWorkers(territory)) {
      const worker = new WorkerKeeper(plans, bus, log);
      this.workers.push(worker);
      for (const { config } of plans) {
        ofLink.set(config.name, worker);
        for (const { code } of config.stations) ofStation.set(code, worker);
      }
    }
    bus.subscribe('orders', (order) => ofStation.get(order.station)?.submit(order));
    bus.subscribe('taps', (links) => this.workers.forEach((worker) => worker.tap(links)));
    bus.answer(
      'recentFrames',
      async (link) => (await ofLink.get(link)?.ask({ type: 'recentFrames', link })) ?? [],
    );
    bus.answer('readings', async () => {
      const answers = await Promise.all(this.workers.map((worker) => worker.ask({ type: 'readings' })));
      return answers.flatMap((readings) => readings ?? []);
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }
}
