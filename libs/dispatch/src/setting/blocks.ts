import { AUTO_USER, type Explanation, type Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import { type BlockDirection, type ElementRef, isRoute, refKey } from '@gwanje/territory';
import type { PlacedRoute, Plant } from '@gwanje/control';
import type { OwnCommands } from '../own-commands';
import { WAITS } from '../waits';

const REPEAT_MS = 30_000;
/** A block that AUTO asked for and has not used by then is given back. */
const UNUSED_MS = 90_000;

interface End {
  ref: ElementRef;
  element: BlockDirection;
  /** The routes that depart into its section. */
  routes: ElementRef[];
  askedMs?: number;
  tendedMs: number;
}

/** The block directions that AUTO's routes need, and its part at the receiving end of an interlocked block. */
export class Blocks {
  private readonly ends = new Map<string, End>();
  private readonly interlocked: End[];

  constructor(
    private readonly plant: Plant,
    private readonly commands: OwnCommands,
  ) {
    for (const { code: station, elements } of plant.territory.stations) {
      for (const element of elements) {
        if (element.kind !== 'blockDirection') continue;
        const ref = { station, id: element.id };
        const routes = elements
          .filter((each) => isRoute(each) && each.block === element.id)
          .map(({ id }) => ({ station, id }));
        this.ends.set(refKey(ref), { ref, element, routes, tendedMs: -Infinity });
      }
    }
    this.interlocked = [...this.ends.values()].filter(({ element }) => element.working === 'interlocked');
  }

  /** Whether a route has the block that it needs, waits for an answer, may ask for it, or must wait. */
  standing(placed: PlacedRoute): 'held' | 'asked' | { ask: ElementRef } | Explanation {
    const end = this.endOf(placed);
    if (!end) return 'held';
    const far = this.farOf(end);
    const [here, there] = [end, far ?? end].map(({ ref }) => this.plant.state('blockDirection', ref));
    if (!here || !there)
      return WAITS.unknown(this.plant.stationName((here ? (far ?? end) : end).ref.station));
    if (here.approved) return 'held';
    if (here.requested) return 'asked';
    const inUse = [here, there].some(
      ({ requested, approved, trainInSection, clearApproved }) =>
        requested || trainInSection || (end.element.working === 'interlocked' && (approved || clearApproved)),
    );
    return inUse || !this.isClear(end) || (far && this.hasRoute(far))
      ? WAITS.block(end.element.name)
      : { ask: end.ref };
  }

  asked(ref: ElementRef, now: Instant): void {
    const end = this.ends.get(refKey(ref));
    if (end) end.askedMs = now.monotonicMs;
  }

  tend(now: Instant): void {
    for (const end of this.interlocked) {
      const action = now.monotonicMs >= end.tendedMs + REPEAT_MS && this.actionAt(end, now);
      if (
        !action ||
        !this.plant.ledger.of('autoStation').has(end.ref.station) ||
        this.commands.refusal(action, end.ref)
      )
        continue;
      end.tendedMs = now.monotonicMs;
      this.commands.give(action, end.ref, AUTO_USER, '', now);
    }
  }

  private actionAt(end: End, now: Instant): Action | undefined {
    const far = this.farOf(end);
    const here = this.plant.state('blockDirection', end.ref);
    const there = far && this.plant.state('blockDirection', far.ref);
    if (here?.trainInSection || this.hasRoute(end)) end.askedMs = undefined;
    if (now.monotonicMs >= (end.askedMs ?? Infinity) + UNUSED_MS) {
      end.askedMs = undefined;
      if (here?.approved || here?.requested) return 'block.cancel';
    }
    // Only track circuits can show that a train has arrived whole.
    if (!there || end.element.tracks.length === 0 || !this.isClear(end)) return undefined;
    if (there.requested) return 'block.accept';
    return there.trainInSection && !this.hasRoute(far) ? 'block.clear' : undefined;
  }

  private endOf({ route, ref }: PlacedRoute): End | undefined {
    return route.block === undefined
      ? undefined
      : this.ends.get(refKey({ station: ref.station, id: route.block }));
  }

  private farOf({ element: { opposite } }: End): End | undefined {
    return opposite && this.ends.get(refKey(opposite));
  }

  private isClear({ element }: End): boolean {
    return element.tracks.every((ref) => {
      const track = this.plant.state('track', ref);
      return track !== undefined && !track.occupied && !track.failed;
    });
  }

  private hasRoute({ routes }: End): boolean {
    return routes.some((ref) => this.plant.state('route', ref)?.set);
  }
}
