import { AUTO_USER, explain, type Explanation, type Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import { type BlockDirection, type ElementRef, isRoute, refKey } from '@gwanje/territory';
import type { AutomaticCommands, RailwayModel, StationRoute } from '@gwanje/control';

const RETRY_MS = 30_000;
/** AUTO cancels a block that it requested and has not used after this long. */
const UNUSED_MS = 90_000;

interface BlockEnd {
  ref: ElementRef;
  element: BlockDirection;
  /** The routes that depart into its section. */
  routes: ElementRef[];
  askedMs?: number;
  lastCommandMs: number;
}

/** Works block directions for AUTO: it requests those that its routes need, and answers at the receiving end. */
export class BlockWorking {
  private readonly ends = new Map<string, BlockEnd>();
  private readonly interlocked: BlockEnd[];

  constructor(
    private readonly railway: RailwayModel,
    private readonly commands: AutomaticCommands,
  ) {
    for (const { code: station, elements } of railway.territory.stations) {
      for (const element of elements) {
        if (element.kind !== 'blockDirection') continue;
        const ref = { station, id: element.id };
        const routes = elements
          .filter((each) => isRoute(each) && each.block === element.id)
          .map(({ id }) => ({ station, id }));
        this.ends.set(refKey(ref), { ref, element, routes, lastCommandMs: -Infinity });
      }
    }
    this.interlocked = [...this.ends.values()].filter(({ element }) => element.working === 'interlocked');
  }

  /** Whether a route has its block, is waiting for the answer, may request it, or is refused for now. */
  stateFor(placed: StationRoute): 'held' | 'asked' | { ask: ElementRef } | Explanation {
    const end = this.endOf(placed);
    if (!end) return 'held';
    const far = this.oppositeOf(end);
    const [here, there] = [end, far ?? end].map(({ ref }) => this.railway.state('blockDirection', ref));
    if (!here || !there)
      return explain('wait.link-down', {
        station: this.railway.stationName((here ? (far ?? end) : end).ref.station),
      });
    if (here.approved) return 'held';
    if (here.requested) return 'asked';
    const inUse = [here, there].some(
      ({ requested, approved, trainInSection, clearApproved }) =>
        requested || trainInSection || (end.element.working === 'interlocked' && (approved || clearApproved)),
    );
    return inUse || !this.isClear(end) || (far && this.hasRoute(far))
      ? explain('wait.block', { name: end.element.name })
      : { ask: end.ref };
  }

  noteRequested(ref: ElementRef, now: Instant): void {
    const end = this.ends.get(refKey(ref));
    if (end) end.askedMs = now.monotonicMs;
  }

  tick(now: Instant): void {
    for (const end of this.interlocked) {
      const action = now.monotonicMs >= end.lastCommandMs + RETRY_MS && this.actionAt(end, now);
      if (!action || !this.railway.ledger.of('autoStation').has(end.ref.station)) continue;
      if (this.commands.check(action, end.ref)) continue;
      end.lastCommandMs = now.monotonicMs;
      this.commands.submit(action, end.ref, AUTO_USER, '', now);
    }
  }

  private actionAt(end: BlockEnd, now: Instant): Action | undefined {
    const far = this.oppositeOf(end);
    const here = this.railway.state('blockDirection', end.ref);
    const there = far && this.railway.state('blockDirection', far.ref);
    if (here?.trainInSection || this.hasRoute(end)) end.askedMs = undefined;
    if (now.monotonicMs >= (end.askedMs ?? Infinity) + UNUSED_MS) {
      end.askedMs = undefined;
      if (here?.approved || here?.requested) return 'block.cancel';
    }
    // Only track circuits can show that a train has arrived complete.
    if (!there || end.element.tracks.length === 0 || !this.isClear(end)) return undefined;
    if (there.requested) return 'block.accept';
    return there.trainInSection && !this.hasRoute(far) ? 'block.clear' : undefined;
  }

  private endOf({ route, ref }: StationRoute): BlockEnd | undefined {
    return route.block === undefined
      ? undefined
      : this.ends.get(refKey({ station: ref.station, id: route.block }));
  }

  private oppositeOf({ element: { opposite } }: BlockEnd): BlockEnd | undefined {
    return opposite && this.ends.get(refKey(opposite));
  }

  private isClear({ element }: BlockEnd): boolean {
    return element.tracks.every((ref) => {
      const track = this.railway.state('track', ref);
      return track !== undefined && !track.occupied && !track.failed;
    });
  }

  private hasRoute({ routes }: BlockEnd): boolean {
    return routes.some((ref) => this.railway.state('route', ref)?.set);
  }
}
