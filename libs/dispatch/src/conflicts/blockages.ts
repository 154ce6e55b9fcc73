import type { Explanation, Instant } from '@gwanje/contract';
import type { PlacedRoute, Traffic } from '@gwanje/control';
import type { OwnCommands } from '../own-commands';
import type { Passage } from '../paths/timing';
import { WAITS } from '../waits';
import type { Course, Courses } from './course';

/** A new occupation may be a train whose number has yet to step. */
const STRAY_AFTER_MS = 10_000;
/** The desk's refusals that no train's moving on will end. */
const LASTING = ['blocked', 'all-stop'];

/** What keeps any train from a track, or from the route that leads over it, at one moment. */
export class Blockages {
  private readonly parked = new Map<string, string>();
  private readonly ofRoute = new Map<PlacedRoute, Explanation | undefined>();

  constructor(
    private readonly traffic: Traffic,
    private readonly commands: OwnCommands,
    { standing }: Courses,
    private readonly now: Instant,
  ) {
    for (const { under, train } of standing.map(({ traveller }) => traveller))
      for (const { key } of under) this.parked.set(key, train?.number ?? '');
  }

  at({ journey, expected }: Course, passage: Passage): Explanation | undefined {
    const { plant, book } = this.traffic;
    const { key, ref } = passage.spot;
    const [number, stray] = [this.parked.get(key), book.occupancy.strays.get(key)];
    if (plant.state('track', ref)?.failed) return WAITS.failed(plant.nameOf(ref));
    if (number !== undefined) return WAITS.occupiedBy(plant.nameOf(ref), number);
    if (stray && this.now.monotonicMs > stray.sinceMs + STRAY_AFTER_MS)
      return WAITS.occupied(plant.nameOf(ref));
    const { move, committed } = journey.legs[passage.leg] ?? {};
    const route = move?.stretch.route;
    if (!route || committed || expected.findLast(({ leg }) => leg === passage.leg) !== passage)
      return undefined;
    if (!this.ofRoute.has(route)) this.ofRoute.set(route, this.against(route));
    return this.ofRoute.get(route);
  }

  private against({ route, ref }: PlacedRoute): Explanation | undefined {
    const { plant } = this.traffic;
    const broken = route.switches
      .map(({ id }) => ({ ...ref, id }))
      .find((each) => plant.state('switch', each)?.failed);
    if (broken) return WAITS.failed(plant.nameOf(broken));
    const refusal = this.commands.refusal('route.set', ref);
    return refusal && LASTING.includes(refusal.code) ? refusal : undefined;
  }
}
