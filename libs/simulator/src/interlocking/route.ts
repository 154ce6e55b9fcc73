import { encodeState } from '@gwanje/protocol';
import type { Route, SwitchPosition } from '@gwanje/territory';
import type { Timer } from '../clock';
import type { SwitchUnit } from '../field/switch';
import type { TrackUnit } from '../field/track';
import { Unit } from '../field/unit';
import { type Refusal, say } from '../refusal';
import type { Leg } from '../trains/legs';
import type { Train } from '../trains/train';
import type { BlockEnd } from './block';
import { Passage } from './passage';
import { obstacleTo, type Permission, permissionOf } from './route-checks';
import type { SignalUnit } from './signal';

/** `setting`: its switches are on their way. `cancelled`: under approach locking. `entered`: releasing behind a train. */
export type RoutePhase = 'free' | 'setting' | 'locked' | 'cancelled' | 'entered';

export class RouteUnit extends Unit<Route> {
  phase: RoutePhase = 'free';
  /** TTB: it stays locked, and clears again after each train. */
  fleet = false;
  /** The signal is asked for. Once it has gone back, only a new request or TTB clears it again. */
  requested = false;
  permission: Permission = 'none';
  signal?: SignalUnit;
  block?: BlockEnd;
  leg?: Leg;
  tracks: TrackUnit[] = [];
  /** The tracks that must be clear: its own, but for one that the signal stands in, and any up to the next signal. */
  proved: TrackUnit[] = [];
  switches: { unit: SwitchUnit; position: SwitchPosition }[] = [];
  conflicts: RouteUnit[] = [];
  private passage?: Passage;
  /** A driver may have seen the signal at proceed. */
  private shown = false;
  private approachLock?: Timer;

  connect(): void {
    const { station, element } = this;
    this.signal = station.signals.get(element.signal ?? -1);
    this.signal?.routes.push(this);
    this.block = station.blocks.get(element.block ?? -1);
    this.block?.routes.push(this);
    this.proved = this.tracks = element.tracks.flatMap((ref) => station.watch('tracks', ref) ?? []);
    this.conflicts = element.conflicts.flatMap((ref) => station.watch('routes', ref) ?? []);
    this.switches = element.switches.flatMap(({ id, position }) => {
      const unit = station.switches.get(id);
      return unit ? { unit, position } : [];
    });
  }

  get cleared(): boolean {
    return this.permission !== 'none';
  }

  /** Nothing of it has been released, and no train is in it. */
  get whole(): boolean {
    return this.phase !== 'free' && this.phase !== 'entered';
  }

  read(): number {
    if (this.phase === 'free' || this.phase === 'setting') return 0;
    return encodeState('route', { set: true, fleet: this.fleet });
  }

  set(): Refusal {
    if (this.phase !== 'free') return this.reclear();
    const refusal = obstacleTo(this);
    if (refusal) return refusal;
    for (const { unit, position } of this.switches) unit.call(position);
    this.begin('setting');
    return undefined;
  }

  reclear(): Refusal {
    if (this.phase === 'free') return this.notSet();
    if (this.phase === 'entered') return this.inUse();
    this.approachLock?.cancel();
    if (this.phase === 'cancelled') this.phase = 'locked';
    this.requested = true;
    this.touch();
    return undefined;
  }

  cancel(): Refusal {
    if (this.phase === 'free') return this.notSet();
    if (this.phase === 'cancelled') return undefined;
    this.fleet = this.requested = false;
    this.permit('none');
    this.hold();
    if (this.passage?.ahead.some((track) => !track.clear)) return this.inUse();
    if (this.phase === 'locked' && this.shown && this.signal?.approach.some((track) => !track.clear)) {
      this.phase = 'cancelled';
      this.approachLock = this.after(this.signal.approachLockMs, () => this.release());
    } else this.release();
    return undefined;
  }

  setFleet(on: boolean): Refusal {
    if (on && !this.fleet) {
      // Behind a train, TTB takes back what has been released, so that must still be free and lie right.
      const moved = this.switches.some(({ unit, position }) => unit.called !== position);
      const refusal = this.phase !== 'entered' ? this.set() : moved ? this.inUse() : obstacleTo(this);
      if (refusal) return refusal;
    }
    this.fleet = on;
    this.hold();
    return undefined;
  }

  /** A train has passed the signal. */
  enter(): void {
    if (!this.whole) return;
    this.approachLock?.cancel();
    this.phase = 'entered';
    this.passage = new Passage(this.tracks, this.station.world.clock, () => this.touch());
    this.requested = false;
    this.permit('none');
    this.block?.section.trainDeparted();
    this.touch();
  }

  /** Staff release the rest of a route in which a train has turned back or ended, as it never would by itself. */
  trainGivesUp(train: Train): void {
    const trains = this.passage?.ahead[0]?.trains;
    if (!this.fleet && trains?.size === 1 && trains.has(train)) this.release();
  }

  /** A section can be forced free where it has failed, or where the train has gone and left it locked. */
  mayForceRelease(track: TrackUnit): boolean {
    if (track.failed) return !this.cleared;
    return !this.fleet && this.passage?.hasAbandoned(track) === true;
  }

  forceRelease(track: TrackUnit): void {
    this.fleet = false;
    this.enter();
    if (this.passage) this.passage.ahead = this.passage.ahead.filter((other) => other !== track);
    this.hold();
  }

  work(): void {
    if (this.phase === 'free') return;
    if (this.phase === 'setting') {
      if (this.switches.some(({ unit }) => unit.failed)) return this.release();
      if (this.switches.some(({ unit, position }) => unit.detected !== position)) return;
      this.phase = 'locked';
    }
    const [first] = this.proved;
    if (this.cleared && first?.occupied && !first.failed && !this.mayBeOccupied(first)) this.enter();
    if (this.passage) return this.followTrain(this.passage);

    const possible = this.requested || this.fleet ? permissionOf(this) : 'none';
    const withdrawn =
      this.cleared && (possible === 'none' || (possible === 'callOn' && this.permission !== possible));
    if (withdrawn) this.requested = this.fleet;
    this.permit(withdrawn ? 'none' : possible);
  }

  private mayBeOccupied(track: TrackUnit): boolean {
    return this.permission === 'callOn' && track === this.tracks.at(-1);
  }

  private followTrain(passage: Passage): void {
    const moved = passage.follow();
    const gone = this.tracks.every((track) => track.clear);
    // A switch whose track is not known may be under the train, unless that has left all but the last track.
    const unguarded = this.switches.some(({ unit }) => unit.tracks.length === 0);
    const mayBeUnder = unguarded && (this.tracks.length === 1 || passage.ahead.length > 1) && !gone;
    if (this.fleet && (gone || passage.arrived)) this.begin('locked');
    else if (passage.arrived && !mayBeUnder) this.release();
    else if (moved) this.hold();
  }

  private begin(phase: RoutePhase): void {
    this.phase = phase;
    this.requested = phase !== 'free';
    this.shown = false;
    this.passage = undefined;
    this.hold();
  }

  private release(): void {
    this.fleet = false;
    this.begin('free');
  }

  private permit(permission: Permission): void {
    if (permission === this.permission) return;
    this.permission = permission;
    this.shown ||= this.cleared;
    for (const track of this.tracks) track.touch();
    this.touch();
  }

  /** Brings the locks into line with what it still needs. A switch outside its tracks is held to the end. */
  private hold(): void {
    const all = this.phase === 'free' ? [] : this.tracks;
    const held = this.fleet ? all : (this.passage?.ahead ?? all);
    for (const track of this.tracks) {
      if (held.includes(track)) track.lockedBy.add(this);
      else track.lockedBy.delete(this);
      track.touch();
    }
    for (const { unit } of this.switches) {
      const own = unit.tracks.filter((track) => this.tracks.includes(track));
      const needed = own.length === 0 ? this.phase !== 'free' : own.some((track) => held.includes(track));
      if (needed) unit.heldBy.add(this);
      else unit.heldBy.delete(this);
    }
    this.touch();
  }

  private notSet(): Refusal {
    return say(`Route ${this.name} is not set`, `진로 ${this.name}이(가) 설정되어 있지 않습니다`);
  }

  private inUse(): Refusal {
    return say(`Route ${this.name} is in use by a train`, `진로 ${this.name}에 열차가 진입해 있습니다`);
  }
}
