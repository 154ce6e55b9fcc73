import {
  type ElementRef,
  isRoute,
  isSignal,
  isTrack,
  refKey,
  reversed,
  sameRef,
  type Step,
  stepKey,
  type Topology,
  type Way,
} from '@gwanje/territory';
import { addTo, type PlacedRoute } from '@gwanje/control';
import { drawnSpots, type Gate, listedSpots, type Stretch } from './stretch';

/** Ends a walk round a loop that has no signal. */
const MOST_STEPS = 2000;

type Chooser = (ways: Way[], from: Step, gate: Gate | undefined) => Way | undefined;

/** The territory as signals and the stretches between them. It knows no state. */
export class Network {
  readonly gates = new Map<string, Gate>();
  /** The gates with a stretch that touches each station. */
  readonly gatesInto = new Map<string, Set<Gate>>();
  /** For signals that are not drawn, by the tracks in front of them. */
  readonly approachedOver = new Map<string, Gate[]>();
  private readonly turns = new WeakMap<Stretch, Map<number, Stretch | undefined>>();

  constructor(readonly topology: Topology) {
    const routesFrom = new Map<string, PlacedRoute[]>();
    for (const { code: station, elements } of topology.stations) {
      for (const signal of elements.filter(isSignal)) {
        const ref = { station, id: signal.id };
        const gate: Gate = {
          ref,
          signal,
          stretches: [],
          automatic: false,
          before: new Set(),
          leadsOut: false,
        };
        this.gates.set(refKey(ref), gate);
        for (const track of signal.post?.behind ? [] : signal.approach)
          addTo(this.approachedOver, refKey(track), gate);
      }
      for (const route of elements.filter(isRoute))
        addTo(routesFrom, refKey({ station, id: route.signal ?? -1 }), {
          route,
          ref: { station, id: route.id },
        });
    }
    for (const [key, gate] of this.gates) {
      const routes = routesFrom.get(key);
      gate.stretches = routes
        ? routes.flatMap((placed) => this.overRoute(placed, gate, routesFrom) ?? [])
        : this.unrouted(gate);
      gate.automatic = !routes && gate.stretches.length > 0;
    }
    this.link();
  }

  /** From a step on, until `pick` finds no way. It is asked at each signal too, and may run past it. */
  stepsFrom(first: Step, pick: Chooser): Pick<Stretch, 'steps' | 'switches'> {
    const steps = [first];
    const switches: Stretch['switches'] = [];
    for (let step = first; steps.length < MOST_STEPS; steps.push(step)) {
      const way = pick(this.topology.waysOn(step), step, this.gateAfter(step));
      if (!way) break;
      if (way.needs) switches.push(way.needs);
      step = way.step;
    }
    return { steps, switches };
  }

  /** The way to the signal that a train faces once it has changed ends at the far end of a spot. */
  turnAt(stretch: Stretch, index: number): Stretch | undefined {
    const known = this.turns.get(stretch) ?? new Map<number, Stretch | undefined>();
    this.turns.set(stretch, known);
    if (!known.has(index)) known.set(index, this.wayBack(stretch, index));
    return known.get(index);
  }

  /** A track, with the signal that it leads to, where there is no drawing. */
  listed(tracks: readonly ElementRef[], to: Gate | undefined, leaves = false): Stretch {
    return { spots: listedSpots(this.topology, tracks), steps: [], switches: [], to, leaves };
  }

  private walk(first: Step, pick: Chooser): Stretch {
    const { steps, switches } = this.stepsFrom(first, pick);
    return { ...this.drawn(steps), switches };
  }

  private gateAfter(step: Step): Gate | undefined {
    const main = this.topology.signalsAfter(step).find(({ signal }) => signal.kind !== 'shuntSignal');
    return main && this.gates.get(refKey(main.ref));
  }

  drawn(steps: Step[]): Stretch {
    const { topology } = this;
    const last = steps.at(-1);
    const leaves = last !== undefined && !topology.end(last).buffer && topology.waysOn(last).length === 0;
    const to = last && !leaves ? this.gateAfter(last) : undefined;
    return { route: undefined, spots: drawnSpots(topology, steps), steps, switches: [], to, leaves };
  }

  private overRoute(
    placed: PlacedRoute,
    gate: Gate,
    routesFrom: Map<string, PlacedRoute[]>,
  ): Stretch | undefined {
    const { kind, steps, tracks, nextSignal } = placed.route;
    const [lastStep, lastTrack] = [steps?.at(-1), tracks.at(-1)];
    if (kind !== 'route' || !lastTrack) return undefined;
    if (steps && lastStep) {
      // A route that ends short of a signal runs on to it over plain line.
      const beyond = this.walk(lastStep, ([way], _, next) => (next || way?.needs ? undefined : way));
      const whole = (beyond.to ?? beyond.leaves) ? [...steps, ...beyond.steps.slice(1)] : steps;
      return { ...this.drawn(whole), route: placed };
    }
    if (nextSignal) return { ...this.listed(tracks, this.gates.get(refKey(nextSignal))), route: placed };
    const behind = [...tracks.slice(0, -1), ...gate.signal.approach];
    const leadsOn = ({ ref }: Gate): boolean =>
      routesFrom
        .get(refKey(ref))
        ?.every(({ route }) => !route.tracks.some((its) => behind.some((own) => sameRef(own, its)))) ?? false;
    const last = this.topology.element(lastTrack);
    for (const track of [lastTrack, ...(last && isTrack(last) ? last.joins : [])]) {
      const to = this.approachedOver.get(refKey(track))?.find(leadsOn);
      if (to) return { ...this.listed(track === lastTrack ? tracks : [...tracks, track], to), route: placed };
    }
    const leaves = last?.kind === 'blockTrack' || gate.signal.role === 'starting';
    return { ...this.listed(tracks, undefined, leaves), route: placed };
  }

  /** A block signal with no routes works by itself, and so does a main signal with none over plain line. */
  private unrouted({ signal: { kind, post } }: Gate): Stretch[] {
    if (kind === 'shuntSignal' || !post?.ahead) return [];
    const stretch = this.walk(post.ahead, ([way], _, next) => (next ? undefined : way));
    const plain = stretch.switches.length === 0 && (stretch.to !== undefined || stretch.leaves);
    return kind === 'mainSignal' && !plain ? [] : [stretch];
  }

  private wayBack({ spots, steps, to }: Stretch, index: number): Stretch | undefined {
    const spot = spots[index];
    if (!spot) return undefined;
    const back = steps.slice(0, spot.steps).map(reversed).reverse();
    if (!back[0]) {
      const gate = this.approachedOver
        .get(spot.key)
        ?.find((each) => each !== to && each.stretches.length > 0);
      return gate && this.listed([spot.ref], gate);
    }
    const came = new Set(back.map(stepKey));
    // It must not have to cross points that nothing holds.
    const liesUnder = ({ needs, step }: Way): boolean => {
      const blades = needs && this.topology.element(needs.switch);
      const under =
        blades?.kind === 'switch' &&
        needs?.switch.station === spot.ref.station &&
        blades.tracks.includes(spot.ref.id);
      return !needs || (under && came.has(stepKey(step)));
    };
    const stretch = this.walk(back[0], (ways, _, next) =>
      next?.stretches.length ? undefined : ways.find(liesUnder),
    );
    return stretch.to?.stretches.length ? { ...stretch, switches: [] } : undefined;
  }

  private link(): void {
    const leadingOut = new Set<Gate>();
    const straightFrom = new Map<Gate, Gate[]>();
    for (const gate of this.gates.values()) {
      for (const stretch of gate.stretches) {
        if (stretch.leaves) leadingOut.add(gate);
        if (stretch.to) addTo(straightFrom, stretch.to, gate);
        for (const next of [stretch.to, this.turnAt(stretch, stretch.spots.length - 1)?.to])
          next?.before.add(gate);
        for (const { ref } of stretch.spots)
          this.gatesInto.set(ref.station, (this.gatesInto.get(ref.station) ?? new Set<Gate>()).add(gate));
      }
    }
    for (const gate of leadingOut) {
      gate.leadsOut = true;
      for (const earlier of straightFrom.get(gate) ?? []) leadingOut.add(earlier);
    }
  }
}
