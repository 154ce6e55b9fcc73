import {
  type Action,
  type EventName,
  EVENTS,
  type Profile,
  PROFILE_TRAITS,
  type StationEvent,
  type TrainPosition,
} from '@gwanje/protocol';
import { type Element, type ElementRef, isRoute, isSignal, isTrack, type Station } from '@gwanje/territory';
import type { Timer } from '../clock';
import { EquipmentUnit, HeaterUnit } from '../field/equipment';
import { SwitchUnit } from '../field/switch';
import { TrackUnit } from '../field/track';
import type { Unit } from '../field/unit';
import { BlockEnd } from '../interlocking/block';
import { RouteUnit } from '../interlocking/route';
import { SignalUnit } from '../interlocking/signal';
import type { Refusal } from '../refusal';
import type { World } from '../world';
import { DualEis } from './dual-eis';
import { Inbox } from './inbox';
import { ModeSwitch } from './mode';
import { NumberWindows } from './number-windows';
import { operate } from './operations';

export interface StationListener {
  changed(id: number, raw: number): void;
  event?(event: StationEvent): void;
  trainsChanged?(trains: readonly TrainPosition[]): void;
}

export interface UnitsByGroup {
  tracks: TrackUnit;
  switches: SwitchUnit;
  signals: SignalUnit;
  routes: RouteUnit;
  blocks: BlockEnd;
  heaters: HeaterUnit;
}

type Groups = { [Group in keyof UnitsByGroup]: Map<number, UnitsByGroup[Group]> };

/** A station's interlocking and equipment. */
export class SimulatedStation {
  readonly units = new Map<number, Unit>();
  readonly tracks = new Map<number, TrackUnit>();
  readonly switches = new Map<number, SwitchUnit>();
  readonly signals = new Map<number, SignalUnit>();
  readonly routes = new Map<number, RouteUnit>();
  readonly blocks = new Map<number, BlockEnd>();
  readonly heaters = new Map<number, HeaterUnit>();
  readonly listeners = new Set<StationListener>();
  readonly mode: ModeSwitch;
  readonly eis = new DualEis(this);
  readonly inbox = new Inbox(this);
  readonly numbers = new NumberWindows((list) => {
    for (const listener of this.listeners) listener.trainsChanged?.(list);
  });
  allStop = false;
  shuntLampsOff = false;
  /** The simulated operator then answers nothing and sets no routes. */
  playedByTrainer = false;

  constructor(
    readonly world: World,
    readonly plan: Station,
    /** Of its link to the centre. */
    readonly profile: Profile,
  ) {
    this.mode = new ModeSwitch(this, PROFILE_TRAITS[profile].controlMode ?? 'ctc');
    for (const element of plan.elements) this.units.set(element.id, this.unitFor(element));
  }

  get code(): string {
    return this.plan.code;
  }

  get signalsHeld(): boolean {
    return this.allStop || !this.eis.working;
  }

  /** Once every station exists. */
  connect(): void {
    const tracksOf = (refs: ElementRef[]): TrackUnit[] =>
      refs.flatMap((ref) => this.watch('tracks', ref) ?? []);
    for (const track of this.tracks.values()) track.fouls = tracksOf(track.element.fouls);
    for (const signal of this.signals.values()) signal.approach = tracksOf(signal.element.approach);
    for (const group of [this.switches, this.blocks, this.routes])
      for (const unit of group.values()) unit.connect();
    this.touch();
  }

  unitIn<Group extends keyof UnitsByGroup>(group: Group, id: number): UnitsByGroup[Group] | undefined {
    return (this as Groups)[group].get(id);
  }

  /** Finds an element of any station, and has this one think again whenever that changes. */
  watch<Group extends keyof UnitsByGroup>(group: Group, ref: ElementRef): UnitsByGroup[Group] | undefined {
    const unit = this.world.stations.get(ref.station)?.unitIn(group, ref.id);
    unit?.watchers.add(this);
    return unit;
  }

  /** Does an action and reports what follows from it at once. `id` is its element, if it has one. */
  operate(action: Action, id = 0, by: 'centre' | 'station' = 'centre'): Refusal {
    const refusal = operate(this, action, id, by);
    this.world.settle();
    return refusal;
  }

  record(name: EventName, arg1 = 0, arg2 = 0): void {
    for (const listener of this.listeners) listener.event?.({ number: EVENTS[name].number, arg1, arg2 });
  }

  touch(): void {
    this.world.unsettled.add(this);
  }

  after(delayMs: number, ring: () => unknown): Timer {
    return this.world.clock.after(delayMs, () => {
      ring();
      this.touch();
    });
  }

  /** One pass of the interlocking's logic. */
  work(): void {
    for (const end of this.blocks.values()) end.section.work();
    for (const route of this.routes.values()) route.work();
    for (const signal of this.signals.values()) signal.work();
  }

  /** A signal goes to stop before its route is released, and clears after its route is set (3.6 3). */
  reportAll(): void {
    for (const signal of this.signals.values()) if (!signal.open) this.report(signal);
    for (const unit of this.units.values()) if (!(unit instanceof SignalUnit)) this.report(unit);
    for (const signal of this.signals.values()) if (signal.open) this.report(signal);
  }

  report(unit: Unit): void {
    const raw = unit.read();
    if (raw === unit.raw) return;
    unit.raw = raw;
    for (const listener of this.listeners) listener.changed(unit.element.id, raw);
  }

  private unitFor(element: Element): Unit {
    const into = <Made>(group: Map<number, Made>, unit: Made): Made => {
      group.set(element.id, unit);
      return unit;
    };
    if (isTrack(element)) return into(this.tracks, new TrackUnit(this, element));
    if (isSignal(element)) return into(this.signals, new SignalUnit(this, element));
    if (isRoute(element)) return into(this.routes, new RouteUnit(this, element));
    if (element.kind === 'switch') return into(this.switches, new SwitchUnit(this, element));
    if (element.kind === 'blockDirection') return into(this.blocks, new BlockEnd(this, element));
    if (element.kind === 'heater') return into(this.heaters, new HeaterUnit(this, element));
    return new EquipmentUnit(this, element);
  }
}
