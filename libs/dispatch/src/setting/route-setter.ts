import { AUTO_USER, explain, type Explanation, type Instant } from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import type { ElementRef } from '@gwanje/territory';
import type { AutomaticCommands, RailwayModel, StationRoute } from '@gwanje/control';
import { entranceSignalOf, standingTrack } from '../field-checks';
import type { Journey } from '../paths/journey';
import type { SetRouteLookup } from '../paths/journey-planner';
import type { SignalNode, SignalSection } from '../paths/signal-section';
import { BlockWorking } from './block-working';

const RETRY_MS = 20_000;
const BLOCK_TIMEOUT_MS = 60_000;
/** A route's tracks may belong to another station, whose report can come this much later. */
const INDICATION_DELAY_MS = 4000;
/** AUTO cancels a route that it set if no train has been heading for it for this long. */
const UNWANTED_MS = 60_000;

/** A route that AUTO has decided to set, until the field shows it. */
interface PendingRoute {
  section: SignalSection;
  route: StationRoute;
  sinceMs: number;
  commandId?: string;
  setMs?: number;
  /** When its train last needed it. */
  wantedMs: number;
}

/** Sets the routes that AUTO decides on: first the block, then the route. It cancels a route that is left unused. */
export class RouteSetter {
  readonly blocks: BlockWorking;
  private readonly pending = new Map<SignalNode, PendingRoute>();
  private readonly failures = new Map<SignalNode, { untilMs: number; cause: Explanation }>();
  /** The routes that AUTO has set and no train has entered, with when a train was last heading for each. */
  private readonly unused = new Map<SignalSection, { route: StationRoute; wantedMs: number }>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly commands: AutomaticCommands,
  ) {
    this.blocks = new BlockWorking(railway, commands);
  }

  readonly setRouteAt: SetRouteLookup = (node) => {
    const pending = this.pending.get(node);
    if (pending) return { section: pending.section, fleet: false };
    for (const section of node.sections) {
      const state = section.route && this.railway.state('route', section.route.ref);
      if (section.route && state?.set && (state.fleet || this.isIntact(section.route)))
        return { section, fleet: state.fleet };
    }
    return undefined;
  };

  /** Why the last attempt at a signal failed, until it is time to retry. */
  failureAt(node: SignalNode, now: Instant): Explanation | undefined {
    const failure = this.failures.get(node);
    return failure && now.monotonicMs < failure.untilMs ? failure.cause : undefined;
  }

  start(node: SignalNode, section: SignalSection, number: string, now: Instant): Explanation {
    const { route } = section;
    if (!route) return explain('wait.too-soon');
    this.pending.set(node, { section, route, sinceMs: now.monotonicMs, wantedMs: now.monotonicMs });
    return this.advance(node, number, now) ?? explain('wait.setting', { route: route.route.name });
  }

  /** Gives the next command for a signal's pending route. Returns nothing once it is set, or if none is pending. */
  advance(node: SignalNode, number: string, now: Instant): Explanation | undefined {
    const pending = this.pending.get(node);
    if (!pending || pending.setMs !== undefined) return undefined;
    pending.wantedMs = now.monotonicMs;
    const { route } = pending;
    const setting = explain('wait.setting', { route: route.route.name });
    const command = this.commands.find(pending.commandId ?? '');
    if (command && (!command.done || command.action === 'route.set')) return setting;

    const block = this.blocks.stateFor(route);
    const overdue = now.monotonicMs > pending.sinceMs + BLOCK_TIMEOUT_MS;
    if (block === 'asked') {
      const name = this.railway.nameOf({ ...route.ref, id: route.route.block ?? -1 });
      return overdue ? this.fail(node, explain('wait.block', { name }), now) : setting;
    }
    if (block !== 'held' && 'code' in block) return this.fail(node, block, now);
    if (block !== 'held') this.blocks.noteRequested(block.ask, now);
    const given =
      block === 'held'
        ? this.submit('route.set', route.ref, number, now)
        : this.submit('block.depart', block.ask, number, now);
    if (typeof given !== 'string') return this.fail(node, given, now);
    pending.commandId = given;
    return setting;
  }

  /** Gives one command that is not part of setting a route, such as moving a switch under an automatic signal. */
  submitOnce(
    node: SignalNode,
    action: Action,
    ref: ElementRef,
    number: string,
    now: Instant,
  ): Explanation | undefined {
    const refusal = this.failureAt(node, now) ?? this.commands.check(action, ref);
    if (refusal) return refusal;
    this.submit(action, ref, number, now);
    return this.fail(node, explain('wait.signal-at-stop', { signal: node.signal.name }), now);
  }

  /** Call before each round, to act on the outcomes of earlier commands. */
  review(now: Instant): void {
    for (const [node, pending] of this.pending) {
      const { section, route, wantedMs } = pending;
      const command = this.commands.find(pending.commandId ?? '');
      if (command && !command.done) continue;
      if (command && command.status !== 'confirmed') {
        // The route may have been set although its command was not confirmed.
        this.unused.set(section, { route, wantedMs });
        const notReleased = explain('wait.route-conflict.notReleased', { route: route.route.name });
        this.fail(node, command.explanation ?? notReleased, now);
      } else if (command?.action === 'route.set') {
        pending.setMs ??= now.monotonicMs;
        this.unused.set(section, { route, wantedMs });
        const open = entranceSignalOf(this.railway, route)?.open;
        if (open || now.monotonicMs >= pending.setMs + INDICATION_DELAY_MS) this.pending.delete(node);
      } else if (now.monotonicMs > wantedMs + INDICATION_DELAY_MS) this.pending.delete(node);
    }
  }

  cancelUnused(journeys: readonly Journey[], now: Instant): void {
    this.blocks.tick(now);
    for (const { legs } of journeys) {
      for (const { move, committed } of legs) {
        const unused = committed ? this.unused.get(move.section) : undefined;
        if (unused) unused.wantedMs = now.monotonicMs;
      }
    }
    for (const [section, { route, wantedMs }] of this.unused) {
      const state = this.railway.state('route', route.ref);
      const first = route.route.tracks.find((track) => track !== standingTrack(this.railway, route));
      const track = first && this.railway.state('track', first);
      const entered =
        track &&
        ((track.occupied && !track.failed) || !track.routeLocked) &&
        now.monotonicMs > wantedMs + INDICATION_DELAY_MS;
      if (state && (!state.set || state.fleet || entered)) this.unused.delete(section);
      else if (state && now.monotonicMs >= wantedMs + UNWANTED_MS) {
        this.unused.delete(section);
        const allowed = this.railway.ledger.of('autoStation').has(route.ref.station);
        if (allowed && !this.commands.check('route.cancel', route.ref))
          this.submit('route.cancel', route.ref, '', now);
      }
    }
  }

  /** Call when an operator has given a command at a signal. */
  abandonAt(node: SignalNode): void {
    this.pending.delete(node);
    for (const section of node.sections) this.unused.delete(section);
  }

  /** Whether no part of a route is released or occupied. A call-on route may end on an occupied track. */
  private isIntact(placed: StationRoute): boolean {
    const signal = entranceSignalOf(this.railway, placed);
    const own = standingTrack(this.railway, placed);
    const { tracks } = placed.route;
    const isReady = (ref: ElementRef): boolean => {
      const track = this.railway.state('track', ref);
      const mayBeOccupied = ref === own || (signal?.open === true && ref === tracks.at(-1));
      return !track || (track.routeLocked && (!track.occupied || mayBeOccupied));
    };
    return !signal?.held && tracks.every(isReady);
  }

  private submit(action: Action, ref: ElementRef, number: string, now: Instant): string | Explanation {
    const given =
      this.commands.check(action, ref) ?? this.commands.submit(action, ref, AUTO_USER, number, now);
    return 'id' in given ? given.id : given;
  }

  private fail(node: SignalNode, cause: Explanation, now: Instant): Explanation {
    this.pending.delete(node);
    this.failures.set(node, { cause, untilMs: now.monotonicMs + RETRY_MS });
    return cause;
  }
}
