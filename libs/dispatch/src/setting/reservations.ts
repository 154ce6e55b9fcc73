import { AUTO_USER, type Command, type Explanation, type Instant, type Train } from '@gwanje/contract';
import { isRoute, refKey } from '@gwanje/territory';
import type { Plant } from '@gwanje/control';
import type { Gate } from '../paths/stretch';
import { WAITS } from '../waits';

/** For any train but the one that the route was taken from. */
const CANCELLED_FOR_MS = 300_000;

/** The signals that an operator has taken in hand, by cancelling or stacking a route. */
export class Reservations {
  private readonly cancelled = new Map<Gate, { user: string; trainId?: string; untilMs: number }>();

  constructor(
    private readonly plant: Plant,
    private readonly gates: ReadonlyMap<string, Gate>,
  ) {}

  /** The signal that an operator's command concerns, if it is one on a route. */
  gateOf({ user, status, station, elementId }: Command): Gate | undefined {
    const route =
      user === AUTO_USER || status !== 'queued'
        ? undefined
        : this.plant.topology.element({ station, id: elementId ?? -1 });
    return route && isRoute(route) ? this.gates.get(refKey({ station, id: route.signal ?? -1 })) : undefined;
  }

  note(gate: Gate, { action, user }: Command, trainId: string | undefined, now: Instant): void {
    if (action === 'route.cancel')
      this.cancelled.set(gate, { user, trainId, untilMs: now.monotonicMs + CANCELLED_FOR_MS });
    else this.cancelled.delete(gate);
  }

  at(gate: Gate, train: Train, now: Instant): Explanation | undefined {
    const { name, id } = gate.signal;
    const cancelled = this.cancelled.get(gate);
    if (cancelled && (cancelled.trainId === train.id || now.monotonicMs < cancelled.untilMs))
      return WAITS.cancelled(name, cancelled.user);
    const stacked = this.plant.ledger
      .of('stack')
      .get(gate.ref.station)
      ?.items.some(({ route, kind }) =>
        this.plant.topology
          .station(gate.ref.station)
          ?.elements.some(
            (each) => isRoute(each) && each.kind === kind && each.name === route && each.signal === id,
          ),
      );
    return stacked ? WAITS.stacked(name) : undefined;
  }

  /** Someone has given signals back to AUTO. */
  lift(isGiven: (gate: Gate, trainId: string | undefined) => boolean): void {
    for (const [gate, { trainId }] of this.cancelled) if (isGiven(gate, trainId)) this.cancelled.delete(gate);
  }
}
