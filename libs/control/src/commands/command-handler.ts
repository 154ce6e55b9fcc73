import {
  type Actor,
  type Command,
  explainRefusal,
  type Instant,
  isRefusal,
  type OfferedAction,
  type Refusal,
  refuse,
  rightFor,
} from '@gwanje/contract';
import { ACTIONS, requestFor } from '@gwanje/protocol';
import { elementById } from '@gwanje/territory';
import type { AreaManager } from '../areas/area-manager';
import type { RailwayModel } from '../railway-model';
import { checkBlocks, checkReminders } from '../tags/restrictions';
import type { ActionCall, ActionResult, PreparedAction } from '../actions/actions';
import { authorize } from '../actions/authorize';
import type { EffectBuffer } from '../centre/effects';
import { checkHasEffect, elementFieldsOf, targetsAt } from './offers';
import { OUTCOMES } from './outcomes';
import { RouteRules } from './route-rules';
import { guardsOf, checkCommand } from './command-rules';
import { findTarget, type CommandTarget } from './target';
import type { CommandTracker } from './command-tracker';

const MAX_OPEN_PER_STATION = 200;

/** Checks and records commands, and releases each to the field once its record is on disk. */
export class CommandHandler {
  private readonly routes: RouteRules;

  constructor(
    private readonly railway: RailwayModel,
    private readonly tracker: CommandTracker,
    private readonly areas: AreaManager,
    private readonly effects: EffectBuffer,
  ) {
    this.routes = new RouteRules(railway);
  }

  prepare(
    { request: { id, request }, user, idempotencyKey }: ActionCall<'submitCommand'>,
    now: Instant,
  ): PreparedAction<ActionResult<'submitCommand'>> | Refusal {
    const target = findTarget(this.railway, request);
    if (isRefusal(target)) return target;
    const { action } = target;
    const reason = request.reason || null;
    const given = { station: target.station.code, ...elementFieldsOf(target), action, user, reason };
    const record = (refusal?: Refusal): Command => {
      const time = this.railway.formatTime(now);
      const command: Command = {
        id,
        status: refusal ? 'refused' : 'queued',
        done: refusal !== undefined,
        ...given,
        createdAt: time,
        updatedAt: time,
        explanation: refusal ? explainRefusal(refusal) : null,
      };
      this.tracker.record(command, now, { idempotencyKey });
      return command;
    };
    return {
      right: rightFor(action),
      station: given.station,
      issuedAt: request.issuedAt,
      findRepeat: (key) => {
        const command = this.tracker.recent.findByKey(user, key);
        if (!command) return undefined;
        const same = (['station', 'element', 'kind', 'action'] as const).every(
          (field) => command[field] === given[field],
        );
        return same ? { command, repeated: true } : refuse('key-reused');
      },
      check: () => this.checkRequest(target, reason) ?? this.checkRules(target, request.confirm),
      recordRefusal: (refusal) => ({ command: record(refusal), repeated: false }),
      apply: (expires) => {
        const command = record();
        this.tracker.track(command, target, expires, now);
        this.effects.pending.queuedCommands.push(id);
        return { command, repeated: false };
      },
    };
  }

  /** Sends a queued command now that writing it to disk has ended, or fails it. */
  release(id: string, recorded: boolean, now: Instant): void {
    const open = this.tracker.open.get(id);
    const link = open && this.railway.linkOf(open.command.station);
    if (!open || !link) return;
    const { command, target, expires } = open;

    // The rules are checked again, since the railway may have changed while the disk was written.
    const refusal = checkCommand(this.railway, this.routes, target, []);
    const late = now.monotonicMs >= expires.monotonicMs;
    const failure = !recorded
      ? OUTCOMES.notRecorded
      : late
        ? OUTCOMES.expired
        : refusal && { status: 'failed' as const, explanation: explainRefusal(refusal) };
    if (failure) return this.tracker.end(command, failure, now);
    const request = requestFor(target.action, target.element) ?? {
      type: target.action === 'link.clock' ? 'setClock' : 'readBaseScan',
    };
    const guards = guardsOf(target, link.profile).map(({ guard }) => guard);
    this.effects.pending.orders.push({ id, station: command.station, request, expires, guards });
  }

  /** Asks the links to drop queued commands that a block now forbids. Each link reports whether it was in time. */
  withdrawBlocked(): void {
    for (const { command, target } of this.tracker.open.values())
      if (command.status === 'queued' && checkBlocks(this.railway, target))
        this.effects.pending.withdrawals.push(command.id);
  }

  /** Undefined for an unknown station or element. Leaves out station-wide actions that the link cannot carry. */
  offers(code: string, elementId: number | undefined, actor?: Actor): OfferedAction[] | undefined {
    const station = this.railway.topology.station(code);
    const element = station && elementId !== undefined ? elementById(station, elementId) : undefined;
    if (!station || (elementId !== undefined && !element)) return undefined;
    const underWay = this.openTargets();
    const offers = targetsAt(station, element).map((target) => {
      const refusal =
        checkCommand(this.railway, this.routes, target, underWay) ??
        (actor && authorize(this.areas, actor, [rightFor(target.action)], code)) ??
        checkHasEffect(this.railway, target, underWay) ??
        checkReminders(this.railway, target);
      const explanation = refusal ? explainRefusal(refusal) : null;
      return { action: target.action, ...elementFieldsOf(target), refusal: explanation };
    });
    return offers.filter(({ element: named, refusal }) => named !== null || refusal?.code !== 'profile');
  }

  /** The rules that bind every command, whoever gives it. `confirmed` lists the reminders that have been read. */
  checkRules(target: CommandTarget, confirmed?: readonly string[]): Refusal | undefined {
    return (
      checkCommand(this.railway, this.routes, target, this.openTargets()) ??
      checkReminders(this.railway, target, confirmed)
    );
  }

  private checkRequest({ action, station }: CommandTarget, reason: string | null): Refusal | undefined {
    if (ACTIONS[action].needsReason && !reason)
      return refuse('reason-required', { action: ACTIONS[action].name });
    const waiting = this.openTargets().filter((other) => other.station === station).length;
    return waiting >= MAX_OPEN_PER_STATION ? refuse('queue-full') : undefined;
  }

  private openTargets(): CommandTarget[] {
    return [...this.tracker.open.values()].map(({ target }) => target);
  }
}
