import {
  type Actor,
  type Command,
  COMMAND_LIFE_MS,
  type CommandRequest,
  type Explanation,
  type Instant,
  type OfferedAction,
  type Order,
  type Right,
  rightFor,
} from '@gwanje/contract';
import { ACTIONS, requestFor } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import type { Areas } from '../areas/areas';
import type { Plant } from '../plant';
import { blockRefusal, reminderRefusal } from '../tags/restrictions';
import { authorityRefusal } from './authority';
import { needlessness, subjectOf, targetsAt } from './offers';
import { OUTCOMES } from './outcomes';
import { RouteRules } from './route-rules';
import { guardsOf, refusalOf } from './rules';
import { explain, findTarget, type Target } from './target';
import type { Tracker } from './tracker';

const MOST_OPEN_PER_STATION = 200;

export interface Submission {
  id: string;
  user: string;
  /** A person's. The centre's own commands have none, and no area binds them. */
  rights?: readonly Right[];
  request: CommandRequest;
  idempotencyKey?: string;
}

/** `repeated` when the idempotency key was known, and `command` is the one it was first used for. */
export type Receipt = { command: Command; repeated: boolean } | { invalid: Explanation };

/** Where commands are given: it checks each, records it, and releases it to the field once the record is on disk. */
export class Desk {
  private readonly routes: RouteRules;
  private withdrawals: string[] = [];

  constructor(
    private readonly plant: Plant,
    private readonly tracker: Tracker,
    private readonly areas: Areas,
  ) {
    this.routes = new RouteRules(plant);
  }

  submit({ id, user, rights, request, idempotencyKey }: Submission, now: Instant): Receipt {
    const target = findTarget(this.plant, request);
    if ('code' in target) return { invalid: target };
    const given = {
      station: target.station.code,
      ...subjectOf(target),
      action: target.action,
      user,
      reason: request.reason || null,
    };

    const earlier =
      idempotencyKey === undefined ? undefined : this.tracker.register.withKey(user, idempotencyKey);
    if (earlier) {
      const same = (['station', 'element', 'kind', 'action'] as const).every(
        (key) => earlier[key] === given[key],
      );
      if (same) return { command: earlier, repeated: true };
      return {
        invalid: explain(
          'key-reused',
          'This Idempotency-Key was used for another command',
          '이 Idempotency-Key는 다른 명령에 사용되었습니다',
        ),
      };
    }

    const lifeMs = COMMAND_LIFE_MS - Math.max(0, now.wallMs - (request.issuedAt ?? now.wallMs));
    const actor = rights && { user, rights };
    const refusal =
      authorityRefusal(this.areas, actor, target) ??
      this.formRefusal(target, given.reason, lifeMs) ??
      refusalOf(this.plant, this.routes, target, this.underWay()) ??
      reminderRefusal(this.plant, target, request.confirm) ??
      null;
    if (actor && !refusal && rightFor(target.action) === 'command')
      this.areas.claim(actor, given.station, now);
    const time = this.plant.timeOf(now);
    const status = refusal ? 'refused' : 'queued';
    const command: Command = {
      id,
      status,
      done: refusal !== null,
      ...given,
      createdAt: time,
      updatedAt: time,
      explanation: refusal,
    };
    this.tracker.record(command, now, { idempotencyKey });
    if (!refusal)
      this.tracker.follow(
        command,
        target,
        { wallMs: now.wallMs + lifeMs, monotonicMs: now.monotonicMs + lifeMs },
        now,
      );
    return { command, repeated: false };
  }

  /** Call once for each queued command, when writing it to disk has succeeded or failed. Gives what to send, if anything. */
  release(id: string, recorded: boolean, now: Instant): Order | undefined {
    const open = this.tracker.open.get(id);
    const link = open && this.plant.linkOf(open.command.station);
    if (!open || !link) return undefined;
    const { command, target, expires } = open;

    // The railway may have moved on while the disk was written.
    const refusal = refusalOf(this.plant, this.routes, target, []);
    const late = now.monotonicMs >= expires.monotonicMs;
    const failure = !recorded
      ? OUTCOMES.notRecorded
      : late
        ? OUTCOMES.expired
        : refusal && { status: 'failed' as const, explanation: refusal };
    if (failure) {
      this.tracker.end(command, failure, now);
      return undefined;
    }
    const request = requestFor(target.action, target.element) ?? {
      type: target.action === 'link.clock' ? 'setClock' : 'readBaseScan',
    };
    return {
      id,
      station: command.station,
      request,
      expires,
      guards: guardsOf(target, link.profile).map(({ guard }) => guard),
    };
  }

  /** Calls back the commands that wait at their links and are now blocked. A link says whether that was in time. */
  withdrawBlocked(): void {
    for (const { command, target } of this.tracker.open.values())
      if (command.status === 'queued' && blockRefusal(this.plant, target)) this.withdrawals.push(command.id);
  }

  takeWithdrawals(): string[] {
    const { withdrawals } = this;
    if (withdrawals.length > 0) this.withdrawals = [];
    return withdrawals;
  }

  command(id: string): Command | undefined {
    return this.tracker.register.get(id);
  }

  /** Undefined when there is no such station or element. Actions that the station's link never carries are left out. */
  offers(code: string, elementId: number | undefined, actor?: Actor): OfferedAction[] | undefined {
    const station = this.plant.topology.station(code);
    const element = station && elementId !== undefined ? elementById(station, elementId) : undefined;
    if (!station || (elementId !== undefined && !element)) return undefined;
    const underWay = this.underWay();
    const offers = targetsAt(station, element).map((target) => ({
      action: target.action,
      ...subjectOf(target),
      refusal:
        refusalOf(this.plant, this.routes, target, underWay) ??
        authorityRefusal(this.areas, actor, target) ??
        needlessness(this.plant, target, underWay) ??
        reminderRefusal(this.plant, target) ??
        null,
    }));
    return offers.filter(({ element: named, refusal }) => named !== null || refusal?.code !== 'profile');
  }

  /** What the centre's own command would meet if it were given now. */
  ownRefusal(target: Target): Explanation | undefined {
    return refusalOf(this.plant, this.routes, target, this.underWay()) ?? reminderRefusal(this.plant, target);
  }

  private formRefusal(
    { action, station }: Target,
    reason: string | null,
    lifeMs: number,
  ): Explanation | undefined {
    if (lifeMs <= 0)
      return explain(
        'expired',
        'It was given more than 5 s ago; give it again',
        '취급 후 5초가 지났습니다. 다시 취급하십시오',
      );
    if (ACTIONS[action].needsReason && !reason) {
      return explain(
        'reason-required',
        `"${ACTIONS[action].name.en}" needs a reason`,
        `"${ACTIONS[action].name.ko}" 취급에는 사유가 필요합니다`,
      );
    }
    const waiting = this.underWay().filter((other) => other.station === station).length;
    return waiting >= MOST_OPEN_PER_STATION ? (OUTCOMES.queueFull.explanation ?? undefined) : undefined;
  }

  private underWay(): Target[] {
    return [...this.tracker.open.values()].map(({ target }) => target);
  }
}
