import type { Takeover } from '@gwanje/control';
import type { Timetabled, World } from '@gwanje/simulator';

/** What the simulated railway's staff tell the centre as it takes over from them. */
export function handoverOf(world: World, timetabled: Timetabled | undefined, atMs: number): Takeover {
  return {
    user: 'simulator',
    atMs,
    auto: timetabled
      ? [...world.stations.values()].filter(({ mode }) => mode.current !== 'local').map(({ code }) => code)
      : [],
    awaited: timetabled?.waitingOutside.map(({ plan }) => plan.number) ?? [],
    trains: [...world.trains].map((train) => train.whereabouts()).filter(({ tracks }) => tracks.length > 0),
  };
}
