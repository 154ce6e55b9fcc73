import type { Takeover } from '@gwanje/control';
import {
  type SimulatedLink,
  SimulationWorld,
  startTraffic,
  StationTrainer,
  type TimetableRunner,
} from '@gwanje/simulator';
import type { Link, Territory } from '@gwanje/territory';
import { LinkServer } from './link-server';
import { RealTimePacer } from './real-time-pacer';

export interface SimulationOptions {
  trains: boolean;
  /** Serves every line on a free loopback port instead of the territory's address. */
  freePorts: boolean;
  /** The railway's speed as a multiple of real time. Links always run in real time. */
  speed?: number;
  /** The railway stands still until `release` is called. */
  held?: boolean;
}

export interface RunningSimulation {
  /** The territory's links, with the addresses that the centre must use. */
  links: Link[];
  trainer: Pick<StationTrainer, 'options' | 'received' | 'choose'>;
  world: SimulationWorld;
  /** The trains and AUTO stations at the start. */
  handover: Takeover;
  release(): void;
  close(): Promise<void>;
}

/** Runs a territory's stations in real time. They can be reached only over their links or through the trainer. */
export async function startSimulation(
  territory: Territory,
  { trains, freePorts, speed = 1, held = false }: SimulationOptions,
): Promise<RunningSimulation> {
  const world = new SimulationWorld(territory);
  const fromMs = Date.now();
  const timetabled = trains ? startTraffic(world, { fromMs, speed }) : undefined;
  const handover = handoverOf(world, timetabled, fromMs);
  const pacer = Object.assign(new RealTimePacer(world, speed, Date.now() - fromMs), { held });
  const server = new LinkServer(world, pacer, freePorts);
  const close = (): Promise<void> => {
    pacer.stop();
    return server.close();
  };

  const links: Link[] = [];
  const served: SimulatedLink[] = [];
  try {
    for (const link of territory.links) {
      const { simulated, reached } = await server.serve(link);
      served.push(simulated);
      links.push(reached);
    }
  } catch (error) {
    await close();
    throw error;
  }
  const release = (): void => void (pacer.held = false);
  return { links, trainer: new StationTrainer(world, served), world, handover, release, close };
}

/** The state of the simulated railway that the centre needs when it takes control. */
function handoverOf(world: SimulationWorld, timetabled: TimetableRunner | undefined, atMs: number): Takeover {
  return {
    user: 'simulator',
    atMs,
    auto: timetabled
      ? [...world.stations.values()].filter(({ mode }) => mode.current !== 'local').map(({ code }) => code)
      : [],
    awaited: timetabled?.waitingOutside.map(({ plan }) => plan.number) ?? [],
    trains: [...world.trains].map((train) => train.location()).filter(({ tracks }) => tracks.length > 0),
  };
}
