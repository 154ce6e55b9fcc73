import { encodeState } from '@gwanje/protocol';
import type { Route } from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import type { SimulatedTimer } from '../clock';
import type { SimulatedTrack } from '../elements/track';
import { SimulatedElement } from '../elements/simulated-element';
import type { SimulatorRefusal } from '../refusal';
import type { SignalLeg } from '../trains/legs';
import type { SwitchSetting } from '../trains/pieces';
import type { SimulatedTrain } from '../trains/train';
import type { BlockEnd } from './block';
import { SectionalRelease } from './sectional-release';
import { refusalToSet, type RoutePermission, permissionOf } from './route-checks';
import type { SimulatedSignal } from './signal';

/** `setting`: its switches are moving. `cancelled`: held by approach locking. `entered`: releasing behind a train. */
export type RoutePhase = 'free' | 'setting' | 'locked' | 'cancelled' | 'entered';

export class SimulatedRoute extends SimulatedElement<Route> {
  phase: RoutePhase = 'free';
  /** TTB: the route stays locked, and its signal clears again after each train. */
  fleet = false;
  /** The signal has been requested. After it returns to stop, only a new request or TTB clears it again. */
  requested = false;
  permission: RoutePermission = 'none';
  signal?: SimulatedSignal;
  block?: BlockEnd;
  leg?: SignalLeg;
  tracks: SimulatedTrack[] = [];
  /** The tracks that must be clear: its own (except one that the signal stands in) and any up to the next signal. */
  proved: SimulatedTrack[] = [];
  switches: SwitchSetting[] = [];
  conflicts: SimulatedRoute[] = [];
  private sectionalRelease?: SectionalRelease;
  /** The signal has shown proceed, so approach locking applies. */
  private hasCleared = false;
  private approachLock?: SimulatedTimer;

  connect(): void {
    const { station, element } = this;
    this.signal = station.signals.get(element.signal ?? -1);
    this.signal?.routes.push(this);
    this.block = station.blocks.get(element.block ?? -1);
    this.block?.routes.push(this);
    this.proved = this.tracks = element.tracks.flatMap((ref) => station.watch('tracks', ref) ?? []);
    this.conflicts = element.conflicts.flatMap((ref) => station.watch('routes', ref) ?? []);
    this.switches = element.switches.flatMap(({ id, position }) => {
      const points = station.switches.get(id);
      return points ? { points, position } : [];
    });
  }

  get cleared(): boolean {
    return this.permission !== 'none';
  }

  /** The route is set, and no train has entered it. */
  get intact(): boolean {
    return this.phase !== 'free' && this.phase !== 'entered';
  }

  encode(): number {
    if (this.phase === 'free' || this.phase === 'setting') return 0;
    return encodeState('route', { set: true, fleet: this.fleet });
  }

  set(): SimulatorRefusal {
    if (this.phase !== 'free') return this.reclear();
    const refusal = refusalToSet(this);
    if (refusal) return refusal;
    for (const { points, position } of this.switches) points.call(position);
    this.setPhase('setting');
    return undefined;
  }

  reclear(): SimulatorRefusal {
    if (this.phase === 'free') return this.refusal('routeNotSet');
    if (this.phase === 'entered') return this.refusal('routeInUse');
    this.approachLock?.cancel();
    if (this.phase === 'cancelled') this.phase = 'locked';
    this.requested = true;
    this.markChanged();
    return undefined;
  }

  cancel(): SimulatorRefusal {
    if (this.phase === 'free') return this.refusal('routeNotSet');
    if (this.phase === 'cancelled') return undefined;
    this.fleet = this.requested = false;
    this.setPermission('none');
    this.updateLocks();
    if (this.sectionalRelease?.unreleased.some((track) => !track.clear)) return this.refusal('routeInUse');
    if (this.phase === 'locked' && this.hasCleared && this.signal?.approach.some((track) => !track.clear)) {
      this.phase = 'cancelled';
      this.approachLock = this.after(this.signal.approachLockMs, () => this.release());
    } else this.release();
    return undefined;
  }

  setFleet(on: boolean): SimulatorRefusal {
    if (on && !this.fleet) {
      // Behind a train, TTB locks the released part again, so that must still be free with its switches unchanged.
      const moved = this.switches.some(({ points, position }) => points.called !== position);
      const refusal =
        this.phase !== 'entered' ? this.set() : moved ? this.refusal('routeInUse') : refusalToSet(this);
      if (refusal) return refusal;
    }
    this.fleet = on;
    this.updateLocks();
    return undefined;
  }

  /** Called when a train passes the signal. */
  enter(): void {
    if (!this.intact) return;
    this.approachLock?.cancel();
    this.phase = 'entered';
    this.sectionalRelease = new SectionalRelease(this.tracks, this.station.world.clock, () =>
      this.markChanged(),
    );
    this.requested = false;
    this.setPermission('none');
    this.block?.section.trainDeparted();
    this.markChanged();
  }

  /** Releases a route in which a train has reversed or ended, as staff would. It would never release by itself. */
  releaseIfAbandonedBy(train: SimulatedTrain): void {
    const trains = this.sectionalRelease?.unreleased[0]?.trains;
    if (!this.fleet && trains?.size === 1 && trains.has(train)) this.release();
  }

  /** Emergency release is allowed for a failed track, or one that a train has left locked. */
  mayForceRelease(track: SimulatedTrack): boolean {
    if (track.failed) return !this.cleared;
    return !this.fleet && this.sectionalRelease?.hasAbandoned(track) === true;
  }

  forceRelease(track: SimulatedTrack): void {
    this.fleet = false;
    this.enter();
    if (this.sectionalRelease)
      this.sectionalRelease.unreleased = this.sectionalRelease.unreleased.filter((other) => other !== track);
    this.updateLocks();
  }

  update(): void {
    if (this.phase === 'free') return;
    if (this.phase === 'setting') {
      if (this.switches.some(({ points }) => points.failed)) return this.release();
      if (this.switches.some(({ points, position }) => points.detected !== position)) return;
      this.phase = 'locked';
    }
    const [first] = this.proved;
    if (this.cleared && first?.occupied && !first.failed && !this.mayBeOccupied(first)) this.enter();
    if (this.sectionalRelease) return this.followTrain(this.sectionalRelease);

    const possible = this.requested || this.fleet ? permissionOf(this) : 'none';
    const withdrawn =
      this.cleared && (possible === 'none' || (possible === 'callOn' && this.permission !== possible));
    if (withdrawn) this.requested = this.fleet;
    this.setPermission(withdrawn ? 'none' : possible);
  }

  private mayBeOccupied(track: SimulatedTrack): boolean {
    return this.permission === 'callOn' && track === this.tracks.at(-1);
  }

  private followTrain(release: SectionalRelease): void {
    const moved = release.update();
    const gone = this.tracks.every((track) => track.clear);
    // A switch whose track is unknown may still be under the train, until the train is wholly in the last track.
    const unguarded = this.switches.some(({ points }) => points.tracks.length === 0);
    const mayBeUnder = unguarded && (this.tracks.length === 1 || release.unreleased.length > 1) && !gone;
    if (this.fleet && (gone || release.arrived)) this.setPhase('locked');
    else if (release.arrived && !mayBeUnder) this.release();
    else if (moved) this.updateLocks();
  }

  private setPhase(phase: RoutePhase): void {
    this.phase = phase;
    this.requested = phase !== 'free';
    this.hasCleared = false;
    this.sectionalRelease = undefined;
    this.updateLocks();
  }

  private release(): void {
    this.fleet = false;
    this.setPhase('free');
  }

  private setPermission(permission: RoutePermission): void {
    if (permission === this.permission) return;
    this.permission = permission;
    this.hasCleared ||= this.cleared;
    for (const track of this.tracks) track.markChanged();
    this.markChanged();
  }

  /** Locks the tracks and switches that the route still needs. A switch outside its tracks stays locked to the end. */
  private updateLocks(): void {
    const all = this.phase === 'free' ? [] : this.tracks;
    const held = this.fleet ? all : (this.sectionalRelease?.unreleased ?? all);
    for (const track of this.tracks) {
      if (held.includes(track)) track.lockedBy.add(this);
      else track.lockedBy.delete(this);
      track.markChanged();
    }
    for (const { points } of this.switches) {
      const own = points.tracks.filter((track) => this.tracks.includes(track));
      const needed = own.length === 0 ? this.phase !== 'free' : own.some((track) => held.includes(track));
      if (needed) points.heldBy.add(this);
      else points.heldBy.delete(this);
    }
    this.markChanged();
  }

  private refusal(reason: 'routeNotSet' | 'routeInUse'): SimulatorRefusal {
    return translate(`interlocking.${reason}`, { name: this.name });
  }
}
