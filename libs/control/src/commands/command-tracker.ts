import type { Command, Fact, FactOf, Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import { sameRef } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import { isEffectShown, entranceSignalState } from './confirmation';
import { APPROACH_LOCKED, type CommandOutcome, OUTCOMES } from './outcomes';
import { RecentCommands } from './recent-commands';
import { type CommandTarget, targetAt } from './target';
import type { DeliveryReport } from '../station-message-sender';

/** Covers a command's 5 s of life and four sends on the slowest line. The link normally reports much sooner. */
const ANSWER_TIMEOUT_MS = 30_000;
/** Covers the time for a route's switches to move, and for the next poll to report it. */
const EFFECT_TIMEOUT_MS = 15_000;
const MAX_APPROACH_LOCKING_MS = 300_000;

const OPPOSED: readonly (readonly Action[])[] = [
  ['route.set', 'route.cancel'],
  ['route.reclear', 'route.cancel'],
  ['route.fleetOn', 'route.fleetOff'],
  ['switch.normal', 'switch.reverse'],
  ['block.depart', 'block.cancel'],
  ['heater.on', 'heater.off'],
];

export interface OpenCommand {
  command: Command;
  target: CommandTarget;
  expires: Instant;
  deadlineMs: number;
  /** The effect was seen before the acknowledgement. It may come in the same reply, and be gone by the end of it. */
  effectSeen?: boolean;
}

/** Tracks each command's status from queued to done. It never sends a command again. */
export class CommandTracker {
  readonly recent = new RecentCommands();
  readonly open = new Map<string, OpenCommand>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
  ) {}

  record(command: Command, now: Instant, more: Pick<FactOf<'command'>, 'idempotencyKey' | 'hex'> = {}): void {
    this.recent.put({ command, idempotencyKey: more.idempotencyKey });
    this.log.add({ type: 'command', station: command.station, command, ...more }, now.wallMs);
  }

  track(command: Command, target: CommandTarget, expires: Instant, now: Instant): void {
    this.open.set(command.id, { command, target, expires, deadlineMs: now.monotonicMs + ANSWER_TIMEOUT_MS });
  }

  /** After a territory change, keeps tracking a command if its station and element are unchanged. */
  adopt(open: OpenCommand, now: Instant): void {
    const { action, ref, element: before } = open.target;
    const target = targetAt(this.railway, action, ref);
    const same = target?.element.kind === before.kind && target.element.name === before.name;
    if (same && this.railway.uninterrupted.has(ref.station))
      this.open.set(open.command.id, { ...open, target });
    else this.end(open.command, OUTCOMES.territoryChanged, now);
  }

  end(command: Command, outcome: CommandOutcome, now: Instant): void {
    this.open.delete(command.id);
    this.record({ ...command, ...outcome, done: true, updatedAt: this.railway.formatTime(now) }, now);
  }

  handleDelivery({ order, outcome: delivery, hex }: DeliveryReport, now: Instant): void {
    const open = this.open.get(order);
    if (!open || open.command.status === 'acknowledged') return;
    if (delivery === 'sent') return this.advance(open, { status: 'sent', explanation: null }, now, hex);
    if (delivery !== 'acknowledged') return this.end(open.command, OUTCOMES[delivery], now);

    const shown = open.effectSeen || isEffectShown(this.railway, open.target);
    this.supersedeOpposed(open, now);
    if (shown === undefined) return this.end(open.command, OUTCOMES.noIndication, now);
    open.deadlineMs = now.monotonicMs + EFFECT_TIMEOUT_MS;
    this.advance(open, { status: 'acknowledged', explanation: null }, now);
    // The rest of this reply may undo an effect that showed before it, so any other case is left to `settle`.
    if (open.effectSeen) this.end(open.command, OUTCOMES.confirmed, now);
  }

  /** Confirms commands whose effect a fact shows, and ends those whose link was lost. */
  observe(fact: Fact, now: Instant): void {
    if (this.open.size === 0) return;
    const lostStation = fact.type === 'link' && !fact.live ? fact.station : undefined;
    for (const open of this.open.values()) {
      const { command, target } = open;
      if (fact.type === 'indication' && sameRef(fact, target.ref) && isEffectShown(this.railway, target)) {
        if (command.status === 'sent') open.effectSeen = true;
        if (command.status === 'acknowledged') this.end(command, OUTCOMES.confirmed, now);
      } else if (lostStation === command.station && command.status === 'acknowledged') {
        // An LDTS changeover restarts the link by design, and is confirmed after the restart.
        if (!command.action.startsWith('ldts.changeover')) this.end(command, OUTCOMES.linkLost, now);
      }
    }
  }

  /** Confirms what the field now shows, and ends what has waited too long. */
  settle(now: Instant): void {
    for (const open of this.open.values()) {
      const { command, target } = open;
      const live = this.railway.station(command.station)?.status.live;
      if (command.status !== 'acknowledged') {
        if (now.monotonicMs >= open.deadlineMs) this.end(command, OUTCOMES.unanswered, now);
      } else if (live && isEffectShown(this.railway, target)) {
        this.end(command, OUTCOMES.confirmed, now);
      } else if (!command.explanation && this.isHeldByApproachLocking(target)) {
        open.deadlineMs = now.monotonicMs + MAX_APPROACH_LOCKING_MS;
        this.advance(open, { status: 'acknowledged', explanation: APPROACH_LOCKED }, now);
      } else if (now.monotonicMs >= open.deadlineMs) {
        this.end(command, live ? OUTCOMES.noEffect : OUTCOMES.linkLost, now);
      }
    }
  }

  private isHeldByApproachLocking(target: CommandTarget): boolean {
    const signal = target.action === 'route.cancel' ? entranceSignalState(this.railway, target) : undefined;
    return signal?.approachLocked === true && !signal.proceed;
  }

  private supersedeOpposed({ command, target }: OpenCommand, now: Instant): void {
    for (const earlier of this.open.values()) {
      const { action, status } = earlier.command;
      const opposed =
        action !== command.action &&
        OPPOSED.some((pair) => pair.includes(action) && pair.includes(command.action));
      if (opposed && status === 'acknowledged' && sameRef(earlier.target.ref, target.ref))
        this.end(earlier.command, OUTCOMES.superseded, now);
    }
  }

  private advance(open: OpenCommand, outcome: CommandOutcome, now: Instant, hex?: string): void {
    if (open.command.status === outcome.status && open.command.explanation === outcome.explanation) return;
    open.command = { ...open.command, ...outcome, updatedAt: this.railway.formatTime(now) };
    this.record(open.command, now, { hex });
  }
}
