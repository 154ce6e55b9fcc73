import { FACINGS, refKey, sameRef, type Step, stepKey, type Way } from '@gwanje/territory';
import { addTo, type Plant, type Position, type Ways } from '@gwanje/control';
import type { Network } from './network';
import type { Stretch } from './stretch';

const MOST_KEPT = 20_000;

/** Finds the way from where a train is to the next signal that can stop it, as the switches and routes lie. */
export class Approaches {
  /** The routes that run past a signal, by the step beyond it. */
  private readonly runningPast = new Map<string, Stretch[]>();
  /** Steps at which a route ends with no signal, and whether another route runs on from there. */
  private readonly routeEnds = new Map<string, 'all' | 'some'>();
  /** Routes that are not drawn, by their tracks. */
  private readonly listedOver = new Map<string, Stretch[]>();
  /** Train after train takes the same way, and what the pathfinder works out for one stretch then serves again. */
  private readonly walked = new Map<string, Stretch>();

  constructor(
    private readonly plant: Plant,
    private readonly ways: Ways,
    private readonly network: Network,
  ) {
    const all = [...network.gates.values()].flatMap(({ stretches }) => stretches);
    for (const { steps, to, leaves } of all) {
      const last = steps.at(-1);
      if (last && !to && !leaves) this.routeEnds.set(stepKey(last), 'all');
    }
    for (const stretch of all) {
      const { route, steps, spots } = stretch;
      for (const key of steps.slice(0, -1).map(stepKey))
        if (this.routeEnds.has(key)) this.routeEnds.set(key, 'some');
      if (steps.length === 0) for (const { key } of spots) addTo(this.listedOver, key, stretch);
      for (const [index, step] of route ? steps.entries() : []) {
        const before = steps[index - 1];
        if (before && plant.topology.signalsAfter(before).length > 0)
          addTo(this.runningPast, stepKey(step), stretch);
      }
    }
  }

  /** Several if it is not known which way the train faces. */
  from(position: Position): Stretch[] {
    const { step, key } = position;
    if (!this.ways.drawn.isDrawn(key)) return this.listed(position);
    const steps = step ? [step] : FACINGS.flatMap((facing) => this.ways.drawn.stepFacing(facing, key) ?? []);
    return steps.map((first) => this.walk(first));
  }

  private walk(first: Step): Stretch {
    const lies = ({ needs }: Way): boolean =>
      !needs || this.plant.state('switch', needs.switch)?.position === needs.position;
    const isRunPast = ({ step }: Way): boolean =>
      this.runningPast.get(stepKey(step))?.some((stretch) => this.isSet(stretch)) ?? false;
    const { steps } = this.network.stepsFrom(first, (ways, from, gate) => {
      const way = ways.find(lies) ?? ways[0];
      return way && (gate ? isRunPast(way) : !this.endsAt(from, way)) ? way : undefined;
    });
    const key = steps.map(stepKey).join();
    const stretch = this.walked.get(key) ?? this.network.drawn(steps);
    if (this.walked.size >= MOST_KEPT) this.walked.clear();
    this.walked.set(key, stretch);
    return stretch;
  }

  /** A train stops where its route ends, as on a platform that has no signal its way. */
  private endsAt(step: Step, onward: Way): boolean {
    const ends = this.routeEnds.get(stepKey(step));
    if (ends !== 'some') return ends === 'all';
    return !this.plant.state('track', this.plant.topology.track(onward.step))?.routeLocked;
  }

  private listed({ track, key, from, route }: Position): Stretch[] {
    const restOf = ({ spots, to, leaves }: Stretch): Stretch => {
      const ahead = spots.slice(spots.findIndex((spot) => spot.key === key));
      return this.network.listed(
        ahead.map(({ ref }) => ref),
        to,
        leaves,
      );
    };
    const over = this.listedOver.get(key) ?? [];
    const cameBy =
      from &&
      over.filter(({ spots }) => spots.some((spot) => spot.key === key && spot.entry === refKey(from)));
    const own =
      over.find((each) => route && each.route?.route === route.route) ??
      cameBy?.find((each) => this.isSet(each)) ??
      cameBy?.[0];
    if (own) return [restOf(own)];
    const gates = (this.network.approachedOver.get(key) ?? []).filter(
      ({ stretches }) => !from || !stretches.some(({ spots: [first] }) => first && sameRef(first.ref, from)),
    );
    return gates.length > 0
      ? gates.map((gate) => this.network.listed([track], gate))
      : [this.network.listed([track], undefined)];
  }

  private isSet({ route }: Stretch): boolean {
    return route !== undefined && this.plant.state('route', route.ref)?.set === true;
  }
}
