import {
  type ElementRef,
  isRoute,
  isSignal,
  isTrack,
  refKey,
  reverseStep,
  sameRef,
  type TrackStep,
  stepKey,
  type Topology,
  type NextStep,
} from '@gwanje/territory';
import { addTo, type StationRoute } from '@gwanje/control';
import { drawnTrackRuns, type SignalNode, undrawnTrackRuns, type SignalSection } from './signal-section';

/** Bounds the walk, since a loop may have no signal. */
const MAX_STEPS = 2000;

type WayChooser = (ways: NextStep[], from: TrackStep, node: SignalNode | undefined) => NextStep | undefined;

/** The territory as a graph of signals and the sections between them. It holds no live state. */
export class SignalNetwork {
  readonly nodes = new Map<string, SignalNode>();
  /** For each station, the signals that have a section in it. */
  readonly nodesByStation = new Map<string, Set<SignalNode>>();
  /** The signals that are not drawn, by their approach tracks. */
  readonly nodesByApproachTrack = new Map<string, SignalNode[]>();
  private readonly turns = new WeakMap<SignalSection, Map<number, SignalSection | undefined>>();

  constructor(readonly topology: Topology) {
    const routesFrom = new Map<string, StationRoute[]>();
    for (const { code: station, elements } of topology.stations) {
      for (const signal of elements.filter(isSignal)) {
        const ref = { station, id: signal.id };
        const predecessors = new Set<SignalNode>();
        const node = { ref, signal, sections: [], automatic: false, predecessors, leadsOut: false };
        this.nodes.set(refKey(ref), node);
        for (const track of signal.post?.behind ? [] : signal.approach)
          addTo(this.nodesByApproachTrack, refKey(track), node);
      }
      for (const route of elements.filter(isRoute)) {
        const ref = { station, id: route.id };
        addTo(routesFrom, refKey({ station, id: route.signal ?? -1 }), { route, ref });
      }
    }
    for (const [key, node] of this.nodes) {
      const routes = routesFrom.get(key);
      node.sections = routes
        ? routes.flatMap((placed) => this.routeSection(placed, node, routesFrom) ?? [])
        : this.automaticSections(node);
      node.automatic = !routes && node.sections.length > 0;
    }
    this.connectNodes();
  }

  /** Walks on from a step until `pick` returns nothing. It is also asked at each signal, and may walk past it. */
  stepsFrom(first: TrackStep, pick: WayChooser): Pick<SignalSection, 'steps' | 'switches'> {
    const steps = [first];
    const switches: SignalSection['switches'] = [];
    for (let step = first; steps.length < MAX_STEPS; steps.push(step)) {
      const way = pick(this.topology.nextSteps(step), step, this.nodeAfter(step));
      if (!way) break;
      if (way.needs) switches.push(way.needs);
      step = way.step;
    }
    return { steps, switches };
  }

  /** The section to the first signal that a train meets after reversing at the far end of one of its tracks. */
  reversalAt(section: SignalSection, index: number): SignalSection | undefined {
    const known = this.turns.get(section) ?? new Map<number, SignalSection | undefined>();
    this.turns.set(section, known);
    if (!known.has(index)) known.set(index, this.wayBack(section, index));
    return known.get(index);
  }

  /** Makes a section from a list of tracks and the signal that they lead to. */
  undrawnSection(tracks: readonly ElementRef[], to: SignalNode | undefined, leaves = false): SignalSection {
    return { trackRuns: undrawnTrackRuns(this.topology, tracks), steps: [], switches: [], to, leaves };
  }

  private walk(first: TrackStep, pick: WayChooser): SignalSection {
    const { steps, switches } = this.stepsFrom(first, pick);
    return { ...this.drawnSection(steps), switches };
  }

  private nodeAfter(step: TrackStep): SignalNode | undefined {
    const main = this.topology.signalsAfter(step).find(({ signal }) => signal.kind !== 'shuntSignal');
    return main && this.nodes.get(refKey(main.ref));
  }

  drawnSection(steps: TrackStep[]): SignalSection {
    const { topology } = this;
    const last = steps.at(-1);
    const leaves =
      last !== undefined && !topology.endNode(last).buffer && topology.nextSteps(last).length === 0;
    const to = last && !leaves ? this.nodeAfter(last) : undefined;
    return { route: undefined, trackRuns: drawnTrackRuns(topology, steps), steps, switches: [], to, leaves };
  }

  private routeSection(
    placed: StationRoute,
    node: SignalNode,
    routesFrom: Map<string, StationRoute[]>,
  ): SignalSection | undefined {
    const { kind, steps, tracks, nextSignal } = placed.route;
    const [lastStep, lastTrack] = [steps?.at(-1), tracks.at(-1)];
    if (kind !== 'route' || !lastTrack) return undefined;
    if (steps && lastStep) {
      // A route that ends short of a signal is extended to it over plain line.
      const beyond = this.walk(lastStep, ([way], _, next) => (next || way?.needs ? undefined : way));
      const whole = (beyond.to ?? beyond.leaves) ? [...steps, ...beyond.steps.slice(1)] : steps;
      return { ...this.drawnSection(whole), route: placed };
    }
    if (nextSignal)
      return { ...this.undrawnSection(tracks, this.nodes.get(refKey(nextSignal))), route: placed };
    const behind = [...tracks.slice(0, -1), ...node.signal.approach];
    const leadsOn = ({ ref }: SignalNode): boolean =>
      routesFrom
        .get(refKey(ref))
        ?.every(({ route }) => !route.tracks.some((its) => behind.some((own) => sameRef(own, its)))) ?? false;
    const last = this.topology.element(lastTrack);
    for (const track of [lastTrack, ...(last && isTrack(last) ? last.joins : [])]) {
      const to = this.nodesByApproachTrack.get(refKey(track))?.find(leadsOn);
      const whole = track === lastTrack ? tracks : [...tracks, track];
      if (to) return { ...this.undrawnSection(whole, to), route: placed };
    }
    const leaves = last?.kind === 'blockTrack' || node.signal.role === 'starting';
    return { ...this.undrawnSection(tracks, undefined, leaves), route: placed };
  }

  /** A signal with no routes is automatic if it is a block signal, or a main signal over plain line. */
  private automaticSections({ signal: { kind, post } }: SignalNode): SignalSection[] {
    if (kind === 'shuntSignal' || !post?.ahead) return [];
    const section = this.walk(post.ahead, ([way], _, next) => (next ? undefined : way));
    const plain = section.switches.length === 0 && (section.to !== undefined || section.leaves);
    return kind === 'mainSignal' && !plain ? [] : [section];
  }

  private wayBack({ trackRuns, steps, to }: SignalSection, index: number): SignalSection | undefined {
    const trackRun = trackRuns[index];
    if (!trackRun) return undefined;
    const back = steps.slice(0, trackRun.steps).map(reverseStep).reverse();
    if (!back[0]) {
      const node = this.nodesByApproachTrack
        .get(trackRun.key)
        ?.find((each) => each !== to && each.sections.length > 0);
      return node && this.undrawnSection([trackRun.ref], node);
    }
    const came = new Set(back.map(stepKey));
    // The way back must not cross a switch that neither a route nor the train itself locks.
    const liesUnder = ({ needs, step }: NextStep): boolean => {
      const blades = needs && this.topology.element(needs.switch);
      const under =
        blades?.kind === 'switch' &&
        needs?.switch.station === trackRun.ref.station &&
        blades.tracks.includes(trackRun.ref.id);
      return !needs || (under && came.has(stepKey(step)));
    };
    const section = this.walk(back[0], (ways, _, next) =>
      next?.sections.length ? undefined : ways.find(liesUnder),
    );
    return section.to?.sections.length ? { ...section, switches: [] } : undefined;
  }

  private connectNodes(): void {
    const leadingOut = new Set<SignalNode>();
    const straightFrom = new Map<SignalNode, SignalNode[]>();
    for (const node of this.nodes.values()) {
      for (const section of node.sections) {
        if (section.leaves) leadingOut.add(node);
        if (section.to) addTo(straightFrom, section.to, node);
        for (const next of [section.to, this.reversalAt(section, section.trackRuns.length - 1)?.to])
          next?.predecessors.add(node);
        for (const { ref } of section.trackRuns) {
          const nodes = this.nodesByStation.get(ref.station) ?? new Set<SignalNode>();
          this.nodesByStation.set(ref.station, nodes.add(node));
        }
      }
    }
    for (const node of leadingOut) {
      node.leadsOut = true;
      for (const earlier of straightFrom.get(node) ?? []) leadingOut.add(earlier);
    }
  }
}
