import { type Aspect, ASPECT_FLAGS, encodeState } from '@gwanje/protocol';
import type { Signal } from '@gwanje/territory';
import type { SimulatedTrack } from '../elements/track';
import { SimulatedElement } from '../elements/simulated-element';
import type { SignalLeg } from '../trains/legs';
import type { BlockEnd } from './block';
import type { SimulatedRoute } from './route';

const APPROACH_LOCK_MS = { home: 90_000, starting: 30_000 };
const ASPECT_BEFORE: Record<Aspect, Aspect> = { R: 'Y', YY: 'Y', Y: 'YG', YG: 'G', G: 'G' };

export class SimulatedSignal extends SimulatedElement<Signal> {
  aspect: Aspect = 'R';
  readonly routes: SimulatedRoute[] = [];
  approach: SimulatedTrack[] = [];
  /** The leg that an automatic signal (one with no routes) protects. */
  automatic?: SignalLeg;
  /** On a line worked both ways, the block end from which this automatic signal's trains depart. */
  direction?: BlockEnd;

  get failed(): boolean {
    return this.conditions.size > 0;
  }

  /** The route that is currently set from it. */
  get route(): SimulatedRoute | undefined {
    return this.routes.find((route) => route.intact);
  }

  /** Whether a train may pass it. */
  get open(): boolean {
    return this.aspect !== 'R' || this.route?.cleared === true;
  }

  /** The leg that a train passing it now would enter. */
  get leg(): SignalLeg | undefined {
    return this.automatic ?? this.route?.leg;
  }

  /** A main signal of unknown role gets the longer time. */
  get approachLockMs(): number {
    const { kind, role } = this.element;
    return APPROACH_LOCK_MS[role ?? (kind === 'shuntSignal' ? 'starting' : 'home')];
  }

  encode(): number {
    const { route, failed } = this;
    const { kind } = this.element;
    const approachLocked = route?.phase === 'cancelled';
    const requested = route?.requested;
    if (kind === 'shuntSignal') {
      const unguided = route?.permission === 'proceed';
      return encodeState(kind, { proceed: this.open, failed, approachLocked, requested, unguided });
    }
    const { proceed, yellow, twoLamps } = ASPECT_FLAGS[this.aspect];
    const fleet = this.routes.some((each) => each.fleet && each.phase !== 'setting');
    const callOn = route?.permission === 'callOn';
    return encodeState(kind, { proceed, yellow, twoLamps, failed, approachLocked, requested, fleet, callOn });
  }

  update(): void {
    const aspect = this.routes.length > 0 ? this.aspectForRoute() : this.automaticAspect();
    if (aspect === this.aspect) return;
    this.aspect = aspect;
    this.markChanged();
  }

  private aspectForRoute(): Aspect {
    const { route } = this;
    if (route?.permission !== 'proceed') return 'R';
    const aspect = aspectInto(route.leg);
    const diverges = route.switches.some(({ position }) => position === 'reverse');
    return diverges && aspect !== 'YY' ? 'Y' : aspect;
  }

  private automaticAspect(): Aspect {
    const { automatic, station } = this;
    const { kind, post } = this.element;
    if (this.failed || (kind !== 'blockSignal' && station.signalsHeld)) return 'R';
    // Without a drawing, the tracks beyond a block signal are unknown, so it always shows proceed.
    if (!automatic) return !post && (kind === 'blockSignal' || kind === 'stationBlockSignal') ? 'G' : 'R';
    const covering = routeThrough(automatic);
    if (covering) return covering.tracks.every((track) => track.clear) ? aspectInto(covering.leg) : 'R';
    const free =
      (this.direction?.hasDirection ?? true) &&
      automatic.tracks.every((track) => track.clear && track.fouls.every(isIdle)) &&
      automatic.switches.every(({ points, position }) => points.detected === position);
    return free ? aspectInto(automatic) : 'R';
  }
}

const isIdle = (track: SimulatedTrack): boolean => track.clear && track.lockedBy.size === 0;

/** Finds a locked route that runs past an automatic signal and over its switches, with its tracks from there on. */
function routeThrough(automatic: SignalLeg): { leg: SignalLeg; tracks: SimulatedTrack[] } | undefined {
  const { pieces, tracks, switches } = automatic;
  const [ahead] = pieces;
  if (!ahead || switches.length === 0) return undefined;
  for (const { leg, phase } of ahead.track?.lockedBy ?? []) {
    if (phase === 'setting' || !leg?.pieces.includes(ahead)) continue;
    return { leg, tracks: leg.tracks.slice(leg.tracks.findIndex((track) => track === tracks[0])) };
  }
  return undefined;
}

function aspectInto(leg: SignalLeg | undefined): Aspect {
  if (leg?.next) return ASPECT_BEFORE[leg.next.element.kind === 'shuntSignal' ? 'R' : leg.next.aspect];
  if (leg?.leaves) return 'G';
  return leg?.pieces.at(-1)?.buffer ? 'YY' : 'Y';
}
