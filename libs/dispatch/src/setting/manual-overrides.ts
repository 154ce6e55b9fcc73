import {
  AUTO_USER,
  type Command,
  explain,
  type Explanation,
  type Instant,
  type Stack,
  type Train,
} from '@gwanje/contract';
import { isRoute, refKey } from '@gwanje/territory';
import type { RailwayModel } from '@gwanje/control';
import type { SignalNode } from '../paths/signal-section';

/** How long a cancellation keeps AUTO off the signal for other trains. For the route's own train it has no limit. */
const CANCELLED_FOR_MS = 300_000;

/** The signals that AUTO leaves alone because an operator has cancelled or stacked a route there. */
export class ManualOverrides {
  private readonly cancelled = new Map<SignalNode, { user: string; trainId?: string; untilMs: number }>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly nodes: ReadonlyMap<string, SignalNode>,
  ) {}

  /** The entrance signal of the route that an operator has just given a command for, if any. */
  nodeOf({ user, status, station, elementId }: Command): SignalNode | undefined {
    const route =
      user === AUTO_USER || status !== 'queued'
        ? undefined
        : this.railway.topology.element({ station, id: elementId ?? -1 });
    return route && isRoute(route) ? this.nodes.get(refKey({ station, id: route.signal ?? -1 })) : undefined;
  }

  noteCommand(node: SignalNode, { action, user }: Command, trainId: string | undefined, now: Instant): void {
    if (action === 'route.cancel')
      this.cancelled.set(node, { user, trainId, untilMs: now.monotonicMs + CANCELLED_FOR_MS });
    else this.cancelled.delete(node);
  }

  check(node: SignalNode, train: Train, now: Instant): Explanation | undefined {
    const { name, id } = node.signal;
    const cancelled = this.cancelled.get(node);
    if (cancelled && (cancelled.trainId === train.id || now.monotonicMs < cancelled.untilMs))
      return explain('wait.cancelled', { signal: name, user: cancelled.user });
    const { station } = node.ref;
    const startsHere = ({ route, kind }: Stack['items'][number]): boolean =>
      this.railway
        .elementsOf(station)
        .some((each) => isRoute(each) && each.kind === kind && each.name === route && each.signal === id);
    const stacked = this.railway.ledger.of('stack').get(station)?.items.some(startsHere);
    return stacked ? explain('wait.stacked', { signal: name }) : undefined;
  }

  /** Returns signals to AUTO. */
  release(isReleased: (node: SignalNode, trainId: string | undefined) => boolean): void {
    for (const [node, { trainId }] of this.cancelled)
      if (isReleased(node, trainId)) this.cancelled.delete(node);
  }
}
