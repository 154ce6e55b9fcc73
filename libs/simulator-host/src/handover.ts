import type { Takeover } from '@gwanje/control';
import type { TimetableRunner, SimulationWorld } from '@gwanje/simulator';

/** The state of the simulated railway that the centre needs when it takes control. */
export function handoverOf(
  world: SimulationWorld,
  timetabled: TimetableRunner | undefined,
  atMs: number,
): Takeover {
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
