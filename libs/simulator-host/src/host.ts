import type { Takeover } from '@gwanje/control';
import { type SimulatedLink, startTraffic, Trainer, World } from '@gwanje/simulator';
import type { Link, Territory } from '@gwanje/territory';
import { Field } from './field';
import { handoverOf } from './handover';
import { Pace } from './pace';

export interface SimulationOptions {
  trains: boolean;
  /** Serves every line at a free loopback port, instead of at the territory's address. */
  freePorts: boolean;
  /** How much faster than life the railway runs. Links always keep real time. */
  speed?: number;
  /** The railway stands still until `release` is called. */
  held?: boolean;
}

export interface RunningSimulation {
  /** The territory's links, with the addresses that the centre must use. */
  links: Link[];
  trainer: Pick<Trainer, 'options' | 'received' | 'choose'>;
  world: World;
  /** How things stood at the start. */
  handover: Takeover;
  release(): void;
  close(): Promise<void>;
}

/** Runs a territory's stations in real time. They are reached only through the protocol, or by the trainer. */
export async function startSimulation(
  territory: Territory,
  { trains, freePorts, speed = 1, held = false }: SimulationOptions,
): Promise<RunningSimulation> {
  const world = new World(territory);
  const fromMs = Date.now();
  const timetabled = trains ? startTraffic(world, { fromMs, speed }) : undefined;
  const handover = handoverOf(world, timetabled, fromMs);
  const pace = Object.assign(new Pace(world, speed, Date.now() - fromMs), { held });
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
  const release = (): void => void (pace.held = false);
  return { links, trainer: new Trainer(world, served), world, handover, release, close };
}
