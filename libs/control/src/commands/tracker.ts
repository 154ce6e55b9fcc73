import type { Command, Fact, FactOf, FieldReport, Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import { sameRef } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import { effectShown, entranceOf } from './effects';
import { APPROACH_LOCKED, type Outcome, OUTCOMES } from './outcomes';
import { Register } from './register';
import { type Target, targetOf } from './target';

/** Its 5 s of life and four sends, on the slowest line. The link normally reports long before. */
const ANSWER_WITHIN_MS = 30_000;
/** Time for a route's switches to move, and for the next poll to tell. */
const EFFECT_WITHIN_MS = 15_000;
const LONGEST_APPROACH_LOCKING_MS = 300_000;

const OPPOSED: readonly (readonly Action[])[] = [
  ['route.set', 'route.cancel'],
  ['route.reclear', 'route.cancel'],
  ['route.fleetOn', 'route.fleetOff'],
  ['switch.normal', 'switch.reverse'],
  ['block.depart', 'block.cancel'],
  ['heater.on', 'heater.off'],
];

export interface Open {
  command: Command;
  target: Target;
  expires: Instant;
  deadlineMs: number;
  /** The effect may come in the reply that acknowledges it, and be gone by the end of the same frame. */
  effectSeen?: boolean;
}

/** Follows each command from the queue to its end. Nothing here ever sends one again. */
export class Tracker {
  readonly register = new Register();
  readonly open = new Map<string, Open>();

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
  ) {}

  record(command: Command, now: Instant, more: Pick<FactOf<'command'>, 'idempotencyKey' | 'hex'> = {}): void {
    this.register.put({ command, idempotencyKey: more.idempotencyKey });
    this.log.add({ type: 'command', station: command.station, command, ...more }, now.wallMs);
  }

  follow(command: Command, target: Target, expires: Instant, now: Instant): void {
    this.open.set(command.id, { command, target, expires, deadlineMs: now.monotonicMs + ANSWER_WITHIN_MS });
  }

  /** Goes on following a command of the centre before, if its element still is what it was. */
  adopt(open: Open, now: Instant): void {
    const { action, ref, element: before } = open.target;
    const [station, element] = [this.plant.topology.station(ref.station), this.plant.topology.element(ref)];
    const same = element?.kind === before.kind && element.name === before.name;
    if (station && same && this.plant.unbroken.has(station.code))
      this.open.set(open.command.id, { ...open, target: targetOf(action, station, element) });
    else this.end(open.command, OUTCOMES.territoryChanged, now);
  }

  end(command: Command, outcome: Outcome, now: Instant): void {
    this.open.delete(command.id);
    this.record({ ...command, ...outcome, done: true, updatedAt: this.plant.timeOf(now) }, now);
  }

  delivered(
    { order, outcome: delivery, hex }: Extract<FieldReport, { type: 'delivery' }>,
    now: Instant,
  ): void {
    const open = this.open.get(order);
    if (!open || open.command.status === 'acknowledged') return;
    if (delivery === 'sent') return this.advance(open, { status: 'sent', explanation: null }, now, hex);
    if (delivery !== 'acknowledged') return this.end(open.command, OUTCOMES[delivery], now);

    const shown = open.effectSeen || effectShown(this.plant, open.target);
    this.supersedeOpposed(open, now);
    if (shown === undefined) return this.end(open.command, OUTCOMES.noIndication, now);
    open.deadlineMs = now.monotonicMs + EFFECT_WITHIN_MS;
    this.advance(open, { status: 'acknowledged', explanation: null }, now);
    // The reply may carry news that undoes what the lamps showed before it, so `settle` judges once all of it is in.
    if (open.effectSeen) this.end(open.command, OUTCOMES.confirmed, now);
  }

  /** Looks at the field again after a fact. */
  observe(fact: Fact, now: Instant): void {
    if (this.open.size === 0) return;
    for (const open of this.open.values()) {
      const { command, target } = open;
      if (fact.type === 'indication' && sameRef(fact, target.ref) && effectShown(this.plant, target)) {
        if (command.status === 'sent') open.effectSeen = true;
        if (command.status === 'acknowledged') this.end(command, OUTCOMES.confirmed, now);
      } else if (
        fact.type === 'link' &&
        !fact.live &&
        fact.station === command.station &&
        command.status === 'acknowledged'
      ) {
        // A changeover restarts the link by design, and is confirmed when that is done.
        if (!command.action.startsWith('ldts.changeover')) this.end(command, OUTCOMES.linkLost, now);
      }
    }
  }

  /** Confirms what the field now shows, and ends what has waited too long. */
  settle(now: Instant): void {
    for (const open of this.open.values()) {
      const { command, target } = open;
      const live = this.plant.station(command.station)?.status.live;
      if (command.status !== 'acknowledged') {
        if (now.monotonicMs >= open.deadlineMs) this.end(command, OUTCOMES.unanswered, now);
      } else if (live && effectShown(this.plant, target)) {
        this.end(command, OUTCOMES.confirmed, now);
      } else if (!command.explanation && this.isHeldByApproachLocking(target)) {
        open.deadlineMs = now.monotonicMs + LONGEST_APPROACH_LOCKING_MS;
        this.advance(open, { status: 'acknowledged', explanation: APPROACH_LOCKED }, now);
      } else if (now.monotonicMs >= open.deadlineMs) {
        this.end(command, live ? OUTCOMES.noEffect : OUTCOMES.linkLost, now);
      }
    }
  }

  private isHeldByApproachLocking(target: Target): boolean {
    const signal = target.action === 'route.cancel' ? entranceOf(this.plant, target) : undefined;
    return signal?.approachLocked === true && !signal.proceed;
  }

  private supersedeOpposed({ command, target }: Open, now: Instant): void {
    for (const earlier of this.open.values()) {
      const { action, status } = earlier.command;
      const opposed =
        action !== command.action &&
        OPPOSED.some((pair) => pair.includes(action) && pair.includes(command.action));
      if (opposed && status === 'acknowledged' && sameRef(earlier.target.ref, target.ref))
        this.end(earlier.command, OUTCOMES.superseded, now);
    }
  }

  private advance(open: Open, outcome: Outcome, now: Instant, hex?: string): void {
    if (open.command.status === outcome.status && open.command.explanation === outcome.explanation) return;
    open.command = { ...open.command, ...outcome, updatedAt: this.plant.timeOf(now) };
    this.record(open.command, now, { hex });
  }
}
