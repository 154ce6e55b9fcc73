import { type SimulatedLink, startTraffic, Trainer, World } from '@gwanje/simulator';
import type { Link, Territory } from '@gwanje/territory';
import { Field } from './field';
import { Pace } from './pace';

export interface SimulationOptions {
  trains: boolean;
  /** Serves every line at a free loopback port, instead of at the territory's address. */
  freePorts: boolean;
  /** How much faster than life the railway runs. Links always keep real time. */
  speed?: number;
}

export interface RunningSimulation {
  /** The territory's links, with the addresses that the centre must use. */
  links: Link[];
  trainer: Pick<Trainer, 'options' | 'choose'>;
  world: World;
  close(): Promise<void>;
}

/** Runs a territory's stations in real time. They are reached only through the protocol, or by the trainer. */
export async function startSimulation(
  territory: Territory,
  { trains, freePorts, speed = 1 }: SimulationOptions,
): Promise<RunningSimulation> {
  const world = new World(territory);
  if (trains) startTraffic(world);
  const pace = new Pace(world, speed);
  const field = new Field(world, pace, freePorts);
  const close = (): Promise<void> => {
    pace.stop();
    return field.close();
  };

  const links: Link[] = [];
  const served: SimulatedLink[] = [];
  try {
    for (const link of territory.links) {
      const { simulated, reached } = await field.serve(link);
      served.push(simulated);
      links.push(reached);
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { links, trainer: new Trainer(world, served), world, close };
}
