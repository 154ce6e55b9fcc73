import { explain, type Explanation, type Instant } from '@gwanje/contract';
import type { AutomaticCommands, StationRoute, Traffic } from '@gwanje/control';
import type { TrackPassage } from '../paths/timing';
import type { PredictedPath, PathPredictor } from './predicted-path';

/** A newer occupation is ignored, as it may be a train whose number has not stepped yet. */
const UNEXPLAINED_AFTER_MS = 10_000;
/** The refusals that will not end just because a train moves on. */
const LASTING_REFUSALS = ['blocked', 'all-stop'];

/** Finds what would stop any train from using a track or its route at present: a failure, a block or a parked train. */
export class Blockages {
  private readonly parked = new Map<string, string>();
  private readonly routeCache = new Map<StationRoute, Explanation | undefined>();

  constructor(
    private readonly traffic: Traffic,
    private readonly commands: AutomaticCommands,
    { standing }: PathPredictor,
    private readonly now: Instant,
  ) {
    for (const { occupiedTracks, train } of standing.map(({ trainInfo }) => trainInfo))
      for (const { key } of occupiedTracks) this.parked.set(key, train?.number ?? '');
  }

  causeAt({ journey, expected }: PredictedPath, passage: TrackPassage): Explanation | undefined {
    const { railway, registry } = this.traffic;
    const { key, ref } = passage.trackRun;
    const [number, unexplained] = [this.parked.get(key), registry.occupancy.unexplainedTracks.get(key)];
    if (railway.state('track', ref)?.failed) return explain('wait.failed', { name: railway.nameOf(ref) });
    if (number !== undefined) return explain('wait.train-in-way.on', { track: railway.nameOf(ref), number });
    if (unexplained && this.now.monotonicMs > unexplained.sinceMs + UNEXPLAINED_AFTER_MS)
      return explain('wait.track-occupied', { track: railway.nameOf(ref) });
    const { move, committed } = journey.legs[passage.leg] ?? {};
    const route = move?.section.route;
    if (!route || committed || expected.findLast(({ leg }) => leg === passage.leg) !== passage)
      return undefined;
    if (!this.routeCache.has(route)) this.routeCache.set(route, this.routeBlockage(route));
    return this.routeCache.get(route);
  }

  private routeBlockage({ route, ref }: StationRoute): Explanation | undefined {
    const { railway } = this.traffic;
    const broken = route.switches
      .map(({ id }) => ({ ...ref, id }))
      .find((each) => railway.state('switch', each)?.failed);
    if (broken) return explain('wait.failed', { name: railway.nameOf(broken) });
    const refusal = this.commands.check('route.set', ref);
    return refusal && LASTING_REFUSALS.includes(refusal.code) ? refusal : undefined;
  }
}
