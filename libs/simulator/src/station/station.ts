import {
  type Action,
  type EventName,
  EVENTS,
  type Profile,
  PROFILE_TRAITS,
  type StationEvent,
  type ListedTrain,
} from '@gwanje/protocol';
import { type Element, type ElementRef, isRoute, isSignal, isTrack, type Station } from '@gwanje/territory';
import type { SimulatedTimer } from '../clock';
import { SimulatedEquipment, SimulatedHeater } from '../elements/equipment';
import { SimulatedSwitch } from '../elements/switch';
import { SimulatedTrack } from '../elements/track';
import type { SimulatedElement } from '../elements/simulated-element';
import { BlockEnd } from '../interlocking/block';
import { SimulatedRoute } from '../interlocking/route';
import { SimulatedSignal } from '../interlocking/signal';
import type { SimulatorRefusal } from '../refusal';
import type { SimulationWorld } from '../simulation-world';
import { DualEis } from './dual-eis';
import { StationInbox } from './inbox';
import { ModeController } from './mode-controller';
import { NumberWindows } from './number-windows';
import { operate } from './operations';

export interface StationListener {
  changed(id: number, raw: number): void;
  event?(event: StationEvent): void;
  trainsChanged?(trains: readonly ListedTrain[]): void;
}

export interface ElementsByGroup {
  tracks: SimulatedTrack;
  switches: SimulatedSwitch;
  signals: SimulatedSignal;
  routes: SimulatedRoute;
  blocks: BlockEnd;
  heaters: SimulatedHeater;
}

type GroupName = keyof ElementsByGroup;
type ElementGroups = { [Group in GroupName]: Map<number, ElementsByGroup[Group]> };

/** A station's interlocking and equipment. */
export class SimulatedStation {
  readonly elements = new Map<number, SimulatedElement>();
  readonly tracks = new Map<number, SimulatedTrack>();
  readonly switches = new Map<number, SimulatedSwitch>();
  readonly signals = new Map<number, SimulatedSignal>();
  readonly routes = new Map<number, SimulatedRoute>();
  readonly blocks = new Map<number, BlockEnd>();
  readonly heaters = new Map<number, SimulatedHeater>();
  readonly listeners = new Set<StationListener>();
  readonly mode: ModeController;
  readonly eis = new DualEis(this);
  readonly inbox = new StationInbox(this);
  readonly numbers = new NumberWindows((list) => {
    for (const listener of this.listeners) listener.trainsChanged?.(list);
  });
  allStop = false;
  shuntLampsOff = false;
  /** While true, the simulated operator answers no requests and sets no routes. */
  playedByTrainer = false;

  constructor(
    readonly world: SimulationWorld,
    readonly definition: Station,
    /** The profile of its link to the centre. */
    readonly profile: Profile,
  ) {
    this.mode = new ModeController(this, PROFILE_TRAITS[profile].controlMode ?? 'ctc');
    for (const element of definition.elements) this.elements.set(element.id, this.createElement(element));
  }

  get code(): string {
    return this.definition.code;
  }

  get signalsHeld(): boolean {
    return this.allStop || !this.eis.working;
  }

  /** Resolves references between elements. Must be called after every station has been created. */
  connect(): void {
    const tracksOf = (refs: ElementRef[]): SimulatedTrack[] =>
      refs.flatMap((ref) => this.watch('tracks', ref) ?? []);
    for (const track of this.tracks.values()) track.fouls = tracksOf(track.element.fouls);
    for (const signal of this.signals.values()) signal.approach = tracksOf(signal.element.approach);
    for (const group of [this.switches, this.blocks, this.routes])
      for (const simulated of group.values()) simulated.connect();
    this.markChanged();
  }

  elementIn<Group extends GroupName>(group: Group, id: number): ElementsByGroup[Group] | undefined {
    return (this as ElementGroups)[group].get(id);
  }

  /** Finds an element of any station, and reruns this station's interlocking whenever that element changes. */
  watch<Group extends GroupName>(group: Group, ref: ElementRef): ElementsByGroup[Group] | undefined {
    const simulated = this.world.stations.get(ref.station)?.elementIn(group, ref.id);
    simulated?.watchers.add(this);
    return simulated;
  }

  /** Performs an action and reports its immediate results. `id` is the action's element, if it has one. */
  operate(action: Action, id = 0, by: 'centre' | 'station' = 'centre'): SimulatorRefusal {
    const refusal = operate(this, action, id, by);
    this.world.settle();
    return refusal;
  }

  record(name: EventName, arg1 = 0, arg2 = 0): void {
    for (const listener of this.listeners) listener.event?.({ number: EVENTS[name].number, arg1, arg2 });
  }

  markChanged(): void {
    this.world.unsettled.add(this);
  }

  after(delayMs: number, callback: () => unknown): SimulatedTimer {
    return this.world.clock.after(delayMs, () => {
      callback();
      this.markChanged();
    });
  }

  /** One pass of the interlocking's logic. */
  update(): void {
    for (const end of this.blocks.values()) end.section.update();
    for (const route of this.routes.values()) route.update();
    for (const signal of this.signals.values()) signal.update();
  }

  /** Reports a signal at stop before its route's release, and a cleared one after its route (standard 3.6 3). */
  reportAll(): void {
    for (const signal of this.signals.values()) if (!signal.open) this.report(signal);
    for (const simulated of this.elements.values())
      if (!(simulated instanceof SimulatedSignal)) this.report(simulated);
    for (const signal of this.signals.values()) if (signal.open) this.report(signal);
  }

  report(simulated: SimulatedElement): void {
    const raw = simulated.encode();
    if (raw === simulated.raw) return;
    simulated.raw = raw;
    for (const listener of this.listeners) listener.changed(simulated.element.id, raw);
  }

  private createElement(element: Element): SimulatedElement {
    const into = <Created>(group: Map<number, Created>, simulated: Created): Created => {
      group.set(element.id, simulated);
      return simulated;
    };
    if (isTrack(element)) return into(this.tracks, new SimulatedTrack(this, element));
    if (isSignal(element)) return into(this.signals, new SimulatedSignal(this, element));
    if (isRoute(element)) return into(this.routes, new SimulatedRoute(this, element));
    if (element.kind === 'switch') return into(this.switches, new SimulatedSwitch(this, element));
    if (element.kind === 'blockDirection') return into(this.blocks, new BlockEnd(this, element));
    if (element.kind === 'heater') return into(this.heaters, new SimulatedHeater(this, element));
    return new SimulatedEquipment(this, element);
  }
}
