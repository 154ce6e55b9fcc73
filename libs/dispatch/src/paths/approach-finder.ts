import { FACINGS, refKey, sameRef, type TrackStep, stepKey, type NextStep } from '@gwanje/territory';
import { addTo, type RailwayModel, type TrackPosition, type TrackGraph } from '@gwanje/control';
import type { SignalNetwork } from './signal-network';
import type { SignalSection } from './signal-section';

const MAX_CACHED_SECTIONS = 20_000;

/** Finds the section from a train to the next signal that can stop it, given the switch positions and set routes. */
export class ApproachFinder {
  /** The routes that run past a signal, by the step beyond it. */
  private readonly runningPast = new Map<string, SignalSection[]>();
  /** Steps at which a route ends with no signal. `some` means that another route continues from there. */
  private readonly routeEnds = new Map<string, 'all' | 'some'>();
  /** Routes that are not drawn, by their tracks. */
  private readonly undrawnRoutesByTrack = new Map<string, SignalSection[]>();
  /** Many trains take the same path, and reusing the section object lets the pathfinder reuse its results. */
  private readonly sectionCache = new Map<string, SignalSection>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly trackGraph: TrackGraph,
    private readonly network: SignalNetwork,
  ) {
    const all = [...network.nodes.values()].flatMap(({ sections }) => sections);
    for (const { steps, to, leaves } of all) {
      const last = steps.at(-1);
      if (last && !to && !leaves) this.routeEnds.set(stepKey(last), 'all');
    }
    for (const section of all) {
      const { route, steps, trackRuns } = section;
      for (const key of steps.slice(0, -1).map(stepKey))
        if (this.routeEnds.has(key)) this.routeEnds.set(key, 'some');
      if (steps.length === 0) for (const { key } of trackRuns) addTo(this.undrawnRoutesByTrack, key, section);
      for (const [index, step] of route ? steps.entries() : []) {
        const before = steps[index - 1];
        if (before && railway.topology.signalsAfter(before).length > 0)
          addTo(this.runningPast, stepKey(step), section);
      }
    }
  }

  /** Returns several sections if the train's direction is unknown. */
  sectionsFrom(position: TrackPosition): SignalSection[] {
    const { step, key } = position;
    if (!this.trackGraph.drawn.isDrawn(key)) return this.undrawnSections(position);
    const steps = step
      ? [step]
      : FACINGS.flatMap((facing) => this.trackGraph.drawn.stepFacing(facing, key) ?? []);
    return steps.map((first) => this.walk(first));
  }

  private walk(first: TrackStep): SignalSection {
    const lies = ({ needs }: NextStep): boolean =>
      !needs || this.railway.state('switch', needs.switch)?.position === needs.position;
    const isRunPast = ({ step }: NextStep): boolean =>
      this.runningPast.get(stepKey(step))?.some((section) => this.isSet(section)) ?? false;
    const { steps } = this.network.stepsFrom(first, (ways, from, node) => {
      const way = ways.find(lies) ?? ways[0];
      return way && (node ? isRunPast(way) : !this.endsAt(from, way)) ? way : undefined;
    });
    const key = steps.map(stepKey).join();
    const section = this.sectionCache.get(key) ?? this.network.drawnSection(steps);
    if (this.sectionCache.size >= MAX_CACHED_SECTIONS) this.sectionCache.clear();
    this.sectionCache.set(key, section);
    return section;
  }

  /** A train stops where its route ends, for example on a platform with no signal in its direction. */
  private endsAt(step: TrackStep, onward: NextStep): boolean {
    const ends = this.routeEnds.get(stepKey(step));
    if (ends !== 'some') return ends === 'all';
    return !this.railway.state('track', this.railway.topology.track(onward.step))?.routeLocked;
  }

  private undrawnSections({ track, key, from, route }: TrackPosition): SignalSection[] {
    const restOf = ({ trackRuns, to, leaves }: SignalSection): SignalSection => {
      const ahead = trackRuns.slice(trackRuns.findIndex((trackRun) => trackRun.key === key));
      const tracks = ahead.map(({ ref }) => ref);
      return this.network.undrawnSection(tracks, to, leaves);
    };
    const over = this.undrawnRoutesByTrack.get(key) ?? [];
    const cameBy =
      from &&
      over.filter(({ trackRuns }) =>
        trackRuns.some((trackRun) => trackRun.key === key && trackRun.entry === refKey(from)),
      );
    const own =
      over.find((each) => route && each.route?.route === route.route) ??
      cameBy?.find((each) => this.isSet(each)) ??
      cameBy?.[0];
    if (own) return [restOf(own)];
    const nodes = (this.network.nodesByApproachTrack.get(key) ?? []).filter(
      ({ sections }) =>
        !from || !sections.some(({ trackRuns: [first] }) => first && sameRef(first.ref, from)),
    );
    return nodes.length > 0
      ? nodes.map((node) => this.network.undrawnSection([track], node))
      : [this.network.undrawnSection([track], undefined)];
  }

  private isSet({ route }: SignalSection): boolean {
    return route !== undefined && this.railway.state('route', route.ref)?.set === true;
  }
}
