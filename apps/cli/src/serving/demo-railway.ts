import type { SimulatedRailway } from '@gwanje/server';
import type { Territory } from '@gwanje/territory';
import { type RunningSimulation, type SimulationOptions, startSimulation } from '@gwanje/simulator-host';

type DemoOptions = Pick<SimulationOptions, 'trains' | 'speed'>;

/** Uses free loopback ports, so that a demo of a real territory never touches its real lines. */
const startOnFreePorts = (territory: Territory, options: DemoOptions): Promise<RunningSimulation> =>
  startSimulation(territory, { ...options, freePorts: true, held: options.trains });

/** The demo's simulated stations and trains. A territory change restarts them. */
export class DemoRailway implements SimulatedRailway {
  private replaced: RunningSimulation[] = [];

  readonly trainer: SimulatedRailway['trainer'] = {
    options: (station) => this.simulation.trainer.options(station),
    received: (station) => this.simulation.trainer.received(station),
    choose: (station, option) => this.simulation.trainer.choose(station, option),
  };

  private constructor(
    public simulation: RunningSimulation,
    private readonly options: DemoOptions,
  ) {}

  static async start(territory: Territory, options: DemoOptions): Promise<DemoRailway> {
    return new DemoRailway(await startOnFreePorts(territory, options), options);
  }

  get handover(): SimulatedRailway['handover'] {
    return this.simulation.handover;
  }

  release(): void {
    this.simulation.release();
    for (const earlier of this.replaced.splice(0)) void earlier.close();
  }

  async restart(territory: Territory): Promise<Territory> {
    const next = await startOnFreePorts(territory, this.options);
    this.replaced.push(this.simulation);
    this.simulation = next;
    return { ...territory, links: next.links };
  }

  async close(): Promise<void> {
    await Promise.all([...this.replaced, this.simulation].map((each) => each.close()));
  }
}
