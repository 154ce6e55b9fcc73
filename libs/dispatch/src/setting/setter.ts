import { AUTO_USER, type Explanation, type Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import type { ElementRef } from '@gwanje/territory';
import type { PlacedRoute, Plant } from '@gwanje/control';
import { signalOf, standingTrack } from '../lamps';
import type { OwnCommands } from '../own-commands';
import type { Journey } from '../paths/journey';
import type { Given } from '../paths/journeys';
import type { Gate, Stretch } from '../paths/stretch';
import { WAITS } from '../waits';
import { Blocks } from './blocks';

const TRY_AGAIN_MS = 20_000;
const BLOCK_ANSWER_MS = 60_000;
/** A route's tracks may be another station's, which is polled apart. */
const SHOWN_WITHIN_MS = 4000;
/** A route of AUTO's that no train has been coming for is cancelled after this long. */
const UNWANTED_MS = 60_000;

/** A route that has been decided on, until the field shows it. */
interface Claim {
  stretch: Stretch;
  route: PlacedRoute;
  sinceMs: number;
  commandId?: string;
  setMs?: number;
  /** When its train last still wanted it. */
  wantedMs: number;
}

/** Sees each route that AUTO decides on through: first its block, then the route, and a cancellation if it is left unused. */
export class Setter {
  readonly blocks: Blocks;
  private readonly claims = new Map<Gate, Claim>();
  private readonly failures = new Map<Gate, { untilMs: number; cause: Explanation }>();
  /** The routes that AUTO has set and no train has entered, and when a train was last coming for each. */
  private readonly unused = new Map<Stretch, { route: PlacedRoute; gate: Gate; wantedMs: number }>();

  constructor(
    private readonly plant: Plant,
    private readonly commands: OwnCommands,
  ) {
    this.blocks = new Blocks(plant, commands);
  }

  readonly given: Given = (gate) => {
    const claim = this.claims.get(gate);
    if (claim) return { stretch: claim.stretch, fleet: false };
    for (const stretch of gate.stretches) {
      const state = stretch.route && this.plant.state('route', stretch.route.ref);
      if (stretch.route && state?.set && (state.fleet || this.isWhole(stretch.route)))
        return { stretch, fleet: state.fleet };
    }
    return undefined;
  };

  /** Why the last try at a signal failed, until it is time for another. */
  failureAt(gate: Gate, now: Instant): Explanation | undefined {
    const failure = this.failures.get(gate);
    return failure && now.monotonicMs < failure.untilMs ? failure.cause : undefined;
  }

  claim(gate: Gate, stretch: Stretch, route: PlacedRoute, number: string, now: Instant): Explanation {
    this.claims.set(gate, { stretch, route, sinceMs: now.monotonicMs, wantedMs: now.monotonicMs });
    return this.pursue(gate, number, now) ?? WAITS.setting(route.route.name);
  }

  /** Takes the next step toward a signal's claimed route. Gives nothing once it is set, or if there is no claim. */
  pursue(gate: Gate, number: string, now: Instant): Explanation | undefined {
    const claim = this.claims.get(gate);
    if (!claim || claim.setMs !== undefined) return undefined;
    claim.wantedMs = now.monotonicMs;
    const { route } = claim;
    const setting = WAITS.setting(route.route.name);
    const command = this.commands.find(claim.commandId ?? '');
    if (command && (!command.done || command.action === 'route.set')) return setting;

    const block = this.blocks.standing(route);
    const overdue = now.monotonicMs > claim.sinceMs + BLOCK_ANSWER_MS;
    if (block === 'asked')
      return overdue
        ? this.fail(gate, WAITS.block(this.plant.nameOf({ ...route.ref, id: route.route.block ?? -1 })), now)
        : setting;
    if (block !== 'held' && 'code' in block) return this.fail(gate, block, now);
    if (block !== 'held') this.blocks.asked(block.ask, now);
    const given =
      block === 'held'
        ? this.give('route.set', route.ref, number, now)
        : this.give('block.depart', block.ask, number, now);
    if (typeof given !== 'string') return this.fail(gate, given, now);
    claim.commandId = given;
    return setting;
  }

  /** Gives one command that no route depends on, such as a switch under an automatic signal. */
  ask(gate: Gate, action: Action, ref: ElementRef, number: string, now: Instant): Explanation | undefined {
    const refusal = this.failureAt(gate, now) ?? this.commands.refusal(action, ref);
    if (refusal) return refusal;
    this.give(action, ref, number, now);
    return this.fail(gate, WAITS.signalBack(gate.signal.name), now);
  }

  /** Call before each round, to learn what has become of the commands. */
  review(now: Instant): void {
    for (const [gate, claim] of this.claims) {
      const { stretch, route, wantedMs } = claim;
      const command = this.commands.find(claim.commandId ?? '');
      if (command && !command.done) continue;
      if (command && command.status !== 'confirmed') {
        // It may have been set after all.
        this.unused.set(stretch, { route, gate, wantedMs });
        this.fail(gate, command.explanation ?? WAITS.inUse(route.route.name), now);
      } else if (command?.action === 'route.set') {
        claim.setMs ??= now.monotonicMs;
        this.unused.set(stretch, { route, gate, wantedMs });
        if (signalOf(this.plant, route)?.open || now.monotonicMs >= claim.setMs + SHOWN_WITHIN_MS)
          this.claims.delete(gate);
      } else if (now.monotonicMs > wantedMs + SHOWN_WITHIN_MS) this.claims.delete(gate);
    }
  }

  tidy(journeys: readonly Journey[], now: Instant): void {
    this.blocks.tend(now);
    for (const { legs } of journeys) {
      for (const { move, committed } of legs) {
        const unused = committed ? this.unused.get(move.stretch) : undefined;
        if (unused) unused.wantedMs = now.monotonicMs;
      }
    }
    for (const [stretch, { route, wantedMs }] of this.unused) {
      const state = this.plant.state('route', route.ref);
      const first = route.route.tracks.find((track) => track !== standingTrack(this.plant, route));
      const track = first && this.plant.state('track', first);
      const entered =
        track &&
        ((track.occupied && !track.failed) || !track.routeLocked) &&
        now.monotonicMs > wantedMs + SHOWN_WITHIN_MS;
      if (state && (!state.set || state.fleet || entered)) this.unused.delete(stretch);
      else if (state && now.monotonicMs >= wantedMs + UNWANTED_MS) {
        this.unused.delete(stretch);
        const allowed = this.plant.ledger.of('autoStation').has(route.ref.station);
        if (allowed && !this.commands.refusal('route.cancel', route.ref))
          this.give('route.cancel', route.ref, '', now);
      }
    }
  }

  /** Someone else has taken charge of a signal. */
  yieldAt(gate: Gate): void {
    this.claims.delete(gate);
    for (const stretch of gate.stretches) this.unused.delete(stretch);
  }

  /** Nothing of it has been released, and no train is in it, unless it is one being called on behind another. */
  private isWhole(placed: PlacedRoute): boolean {
    const signal = signalOf(this.plant, placed);
    const own = standingTrack(this.plant, placed);
    const { tracks } = placed.route;
    const isReady = (ref: ElementRef): boolean => {
      const track = this.plant.state('track', ref);
      return (
        !track ||
        (track.routeLocked &&
          (!track.occupied || ref === own || (signal?.open === true && ref === tracks.at(-1))))
      );
    };
    return !signal?.held && tracks.every(isReady);
  }

  private give(action: Action, ref: ElementRef, number: string, now: Instant): string | Explanation {
    const given =
      this.commands.refusal(action, ref) ?? this.commands.give(action, ref, AUTO_USER, number, now);
    return 'id' in given ? given.id : given;
  }

  private fail(gate: Gate, cause: Explanation, now: Instant): Explanation {
    this.claims.delete(gate);
    this.failures.set(gate, { cause, untilMs: now.monotonicMs + TRY_AGAIN_MS });
    return cause;
  }
}
