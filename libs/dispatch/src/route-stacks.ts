import {
  explain,
  explainRefusal,
  type Explanation,
  type Fact,
  type Instant,
  isRefusal,
  MAX_STACKED_ROUTES,
  type Refusal,
  refuse,
  type Stack,
  type StackCommand,
} from '@gwanje/contract';
import type { ElementKind } from '@gwanje/protocol';
import { isRoute } from '@gwanje/territory';
import {
  type AutomaticCommands,
  type FactLog,
  findTarget,
  linkDown,
  type RailwayModel,
  type TrainRegistry,
} from '@gwanje/control';
import { isControlled, findRouteObstacle } from './field-checks';

/** Each station's queue of routes, which are set in order as they become free, in the name of whoever stacked them. */
export class RouteStacks {
  private readonly stacks: ReadonlyMap<string, Stack>;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly registry: TrainRegistry,
    private readonly commands: AutomaticCommands,
  ) {
    this.stacks = railway.ledger.of('stack');
  }

  resume(now: Instant): void {
    for (const stack of [...this.stacks.values()]) {
      if (this.railway.topology.station(stack.id))
        this.halt(stack, 'suspended', explain('wait.restart'), now);
      else this.write({ ...stack, items: [] }, now);
    }
  }

  observe(fact: Fact, now: Instant): void {
    const lost = fact.type === 'link' && !fact.live;
    if (fact.type !== 'link' && !(fact.type === 'indication' && fact.kind === 'mode')) return;
    const stack = this.stacks.get(fact.station);
    if (!stack || (!lost && isControlled(this.railway, fact.station))) return;
    const explanation = lost ? explain('wait.link-lost') : explainRefusal(refuse('mode.stack'));
    this.halt(stack, 'suspended', explanation, now);
  }

  tick(now: Instant): void {
    for (const stack of this.stacks.size > 0 ? [...this.stacks.values()] : []) {
      if (stack.state !== 'running') continue;
      const command = this.commands.find(stack.commandId ?? '');
      if (!command) this.setFirst(stack, now);
      else if (command.status === 'confirmed')
        this.write({ ...stack, commandId: null, items: stack.items.slice(1) }, now);
      else if (command.done)
        this.write({ ...stack, commandId: null, state: 'stopped', explanation: command.explanation }, now);
    }
  }

  apply(station: string, command: StackCommand, user: string, now: Instant): Stack | Refusal {
    if (!this.railway.topology.station(station)) return refuse('no-such-station', { station });
    const empty: Stack = { id: station, state: 'running', explanation: null, commandId: null, items: [] };
    const stack = this.stacks.get(station) ?? empty;
    const changed = this.applyCommand(stack, command, user, now);
    if (isRefusal(changed)) return changed;
    const sameFirst = changed.items[0] === stack.items[0];
    if (stack.commandId && !sameFirst) return refuse('being-set');
    const after = changed.state === 'running' && !sameFirst ? { ...changed, explanation: null } : changed;
    if (stack.items.length + after.items.length > 0) this.write(after, now, user);
    return after;
  }

  private applyCommand(stack: Stack, command: StackCommand, user: string, now: Instant): Stack | Refusal {
    const { id: station, items } = stack;
    if (command.action === 'remove' || command.action === 'move') {
      const item = items.find(({ id }) => id === command.item);
      const others = items.filter((each) => each !== item);
      if (!item) return refuse('no-such-item');
      return { ...stack, items: command.action === 'move' ? others.toSpliced(command.to, 0, item) : others };
    }
    // A route whose command has been given cannot be taken back.
    if (command.action === 'clear') return { ...stack, items: items.slice(0, stack.commandId ? 1 : 0) };

    const controlled = isControlled(this.railway, station);
    if (!controlled)
      return controlled === undefined
        ? linkDown(this.railway.station(station)?.status.cause)
        : refuse('mode.stack');
    if (command.action !== 'add')
      return stack.state === 'running' ? stack : { ...stack, state: 'running', explanation: null };
    const target = this.findRoute(station, command);
    if (isRefusal(target)) return target;
    if (items.length >= MAX_STACKED_ROUTES) return refuse('stack-full', { max: MAX_STACKED_ROUTES });
    const kind = target.element.kind === 'shuntRoute' ? 'shuntRoute' : 'route';
    const at = this.railway.formatTime(now);
    const item = { id: String(this.log.nextSeq), route: command.route, kind, user, at } as const;
    return { ...stack, items: [...items, item] };
  }

  private findRoute(
    station: string,
    { route, kind }: { route: string; kind?: ElementKind },
  ): ReturnType<typeof findTarget> {
    return findTarget(this.railway, { station, element: route, kind, action: 'route.set' });
  }

  private setFirst(stack: Stack, now: Instant): void {
    const [first] = stack.items;
    if (!first) return;
    const target = this.findRoute(stack.id, first);
    if (isRefusal(target)) return this.halt(stack, 'stopped', explainRefusal(target), now);
    const { element: route, ref } = target;
    if (!isRoute(route)) return;
    const mayEndOccupied = route.callOn || route.kind === 'shuntRoute';
    const tracks = route.tracks.slice(0, mayEndOccupied ? -1 : undefined);
    const waiting =
      findRouteObstacle(this.railway, this.registry, { route, ref }, tracks) ??
      this.commands.check('route.set', ref);
    if (waiting) {
      if (waiting.text.en !== stack.explanation?.text.en) this.write({ ...stack, explanation: waiting }, now);
      return;
    }
    const given = this.commands.submit('route.set', ref, first.user, '', now);
    if ('id' in given) this.write({ ...stack, commandId: given.id, explanation: null }, now);
    else this.halt(stack, 'stopped', given, now);
  }

  /** A route that may have been sent is removed, so that resuming never sends it twice. */
  private halt(stack: Stack, state: Stack['state'], explanation: Explanation, now: Instant): void {
    if (stack.state !== 'running') return;
    const status = stack.commandId && (this.commands.find(stack.commandId)?.status ?? 'unknown');
    const items = stack.items.slice(status && status !== 'failed' ? 1 : 0);
    this.write({ ...stack, state, explanation, commandId: null, items }, now);
  }

  private write(stack: Stack, now: Instant, user?: string): void {
    this.log.add({ type: 'stack', stack, ended: stack.items.length === 0 || undefined, user }, now.wallMs);
  }
}
