import {
  type Explanation,
  type Fact,
  type Instant,
  MOST_STACKED,
  type Stack,
  type StackCommand,
} from '@gwanje/contract';
import { isRoute } from '@gwanje/territory';
import {
  explain,
  type FactLog,
  findTarget,
  linkDown,
  noSuchStation,
  type Plant,
  type TrainBook,
} from '@gwanje/control';
import { isControlled, lineObstacle } from './lamps';
import type { OwnCommands } from './own-commands';

const CAUSES = {
  restart: explain(
    'restart',
    'The server was restarted, or the territory changed',
    '서버가 재기동되었거나 관제 구간이 변경되었습니다',
  ),
  link: explain('link-lost', 'The link to the station was lost', '역과의 통신이 끊겼습니다'),
  mode: explain('mode', 'The station is not under control from here', '역이 CTC(RC) 모드가 아닙니다'),
  full: explain(
    'stack-full',
    `A station's stack holds ${MOST_STACKED} routes`,
    `예약 진로는 역마다 ${MOST_STACKED}개까지입니다`,
  ),
  noItem: explain('no-such-item', 'The stack no longer has that route', '이미 예약에서 빠진 진로입니다'),
  sending: explain(
    'being-set',
    'The first route is being set; cancel it once it is',
    '첫 진로를 설정 중입니다. 설정된 뒤 취소하십시오',
  ),
};

/** Each station's queue of routes, which are set in order as they become free, in the name of whoever stacked them. */
export class Stacks {
  private readonly stacks: ReadonlyMap<string, Stack>;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly book: TrainBook,
    private readonly commands: OwnCommands,
  ) {
    this.stacks = plant.ledger.of('stack');
  }

  resume(now: Instant): void {
    for (const stack of [...this.stacks.values()]) {
      if (this.plant.topology.station(stack.id)) this.halt(stack, 'suspended', CAUSES.restart, now);
      else this.write({ ...stack, items: [] }, now);
    }
  }

  observe(fact: Fact, now: Instant): void {
    const lost = fact.type === 'link' && !fact.live;
    if (fact.type !== 'link' && !(fact.type === 'indication' && fact.kind === 'mode')) return;
    const stack = this.stacks.get(fact.station);
    if (stack && (lost || !isControlled(this.plant, fact.station)))
      this.halt(stack, 'suspended', lost ? CAUSES.link : CAUSES.mode, now);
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

  apply(station: string, command: StackCommand, user: string, now: Instant): Stack | Explanation {
    if (!this.plant.topology.station(station)) return noSuchStation(station);
    const stack = this.stacks.get(station) ?? {
      id: station,
      state: 'running',
      explanation: null,
      commandId: null,
      items: [],
    };
    const changed = this.changed(stack, command, user, now);
    if ('code' in changed) return changed;
    const sameFirst = changed.items[0] === stack.items[0];
    if (stack.commandId && !sameFirst) return CAUSES.sending;
    const after = changed.state === 'running' && !sameFirst ? { ...changed, explanation: null } : changed;
    if (stack.items.length + after.items.length > 0) this.write(after, now, user);
    return after;
  }

  private changed(stack: Stack, command: StackCommand, user: string, now: Instant): Stack | Explanation {
    const { id: station, items } = stack;
    if (command.action === 'remove' || command.action === 'move') {
      const item = items.find(({ id }) => id === command.item);
      const others = items.filter((each) => each !== item);
      if (!item) return CAUSES.noItem;
      return { ...stack, items: command.action === 'move' ? others.toSpliced(command.to, 0, item) : others };
    }
    // A route that is on its way cannot be called back.
    if (command.action === 'clear') return { ...stack, items: items.slice(0, stack.commandId ? 1 : 0) };

    const controlled = isControlled(this.plant, station);
    if (!controlled)
      return controlled === undefined ? linkDown(this.plant.station(station)?.status.cause) : CAUSES.mode;
    if (command.action !== 'add')
      return stack.state === 'running' ? stack : { ...stack, state: 'running', explanation: null };
    const target = findTarget(this.plant, {
      station,
      element: command.route,
      kind: command.kind,
      action: 'route.set',
    });
    if ('code' in target) return target;
    if (items.length >= MOST_STACKED) return CAUSES.full;
    const kind = target.element.kind === 'shuntRoute' ? 'shuntRoute' : 'route';
    return {
      ...stack,
      items: [
        ...items,
        { id: String(this.log.nextSeq), route: command.route, kind, user, at: this.plant.timeOf(now) },
      ],
    };
  }

  private setFirst(stack: Stack, now: Instant): void {
    const [first] = stack.items;
    const target =
      first &&
      findTarget(this.plant, {
        station: stack.id,
        element: first.route,
        kind: first.kind,
        action: 'route.set',
      });
    if (!first || !target) return;
    if ('code' in target) return this.halt(stack, 'stopped', target, now);
    const { element: route, ref } = target;
    if (!isRoute(route)) return;
    const mayEndOccupied = route.callOn || route.kind === 'shuntRoute';
    const waiting =
      lineObstacle(
        this.plant,
        this.book,
        { route, ref },
        route.tracks.slice(0, mayEndOccupied ? -1 : undefined),
      ) ?? this.commands.refusal('route.set', ref);
    if (waiting) {
      if (waiting.text.en !== stack.explanation?.text.en) this.write({ ...stack, explanation: waiting }, now);
      return;
    }
    const given = this.commands.give('route.set', ref, first.user, '', now);
    if ('id' in given) this.write({ ...stack, commandId: given.id, explanation: null }, now);
    else this.halt(stack, 'stopped', given, now);
  }

  /** A route that may have gone out is taken off, so that resuming never sends it a second time. */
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
