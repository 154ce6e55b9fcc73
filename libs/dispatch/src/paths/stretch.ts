import {
  type ElementRef,
  isTrack,
  refKey,
  reversed,
  sameRef,
  type Signal,
  type Step,
  stepKey,
  type Topology,
  type Way,
} from '@gwanje/territory';
import type { PlacedRoute } from '@gwanje/control';

/** One track, as a train runs over it. */
export interface Spot {
  ref: ElementRef;
  key: string;
  lengthM: number;
  speedMps: number;
  /** The tracks that cannot be used at the same time. */
  fouls: string[];
  /** Where the train comes onto it, and where one that ran the other way would. */
  entry: string;
  exit: string;
  /** How many of its stretch's steps lead to its far end. */
  steps: number;
}

/** A signal, as a place where trains may have to wait. */
export interface Gate {
  ref: ElementRef;
  signal: Signal;
  /** None if no train can be let past it. */
  stretches: Stretch[];
  /** It clears by itself, so nothing can hold a train at it. */
  automatic: boolean;
  /** The gates from which a train gets here next. */
  before: Set<Gate>;
  /** A train can run from here out of the territory without turning back. */
  leadsOut: boolean;
}

/** How far one signal lets a train go: to the next, out of the territory, or to a dead end. */
export interface Stretch {
  route?: PlacedRoute;
  spots: Spot[];
  /** Empty where there is no drawing. */
  steps: Step[];
  /** The switches that it passes with no route to set them. */
  switches: NonNullable<Way['needs']>[];
  to?: Gate;
  leaves: boolean;
}

export const opposes = (a: Spot, b: Spot): boolean => a.entry === b.exit || a.exit === b.entry;

export function spotOn(topology: Topology, ref: ElementRef, way: Partial<Spot> = {}): Spot {
  const track = topology.element(ref);
  const { lengthM = 0, speedKmh = Infinity, fouls = [] } = track && isTrack(track) ? track : {};
  const [key, speedMps] = [refKey(ref), speedKmh / 3.6];
  return {
    ref,
    key,
    lengthM,
    speedMps,
    fouls: fouls.map(refKey),
    entry: 'in',
    exit: 'out',
    steps: 0,
    ...way,
  };
}

export function drawnSpots(topology: Topology, steps: readonly Step[]): Spot[] {
  const spots: Spot[] = [];
  for (const [index, step] of steps.entries()) {
    const ref = topology.track(step);
    let spot = spots.at(-1);
    if (!spot || !sameRef(spot.ref, ref))
      spots.push((spot = spotOn(topology, ref, { lengthM: 0, entry: stepKey(step) })));
    spot.lengthM += topology.segment(step).lengthM;
    spot.exit = stepKey(reversed(step));
    spot.steps = index + 1;
  }
  return spots;
}

export function listedSpots(topology: Topology, tracks: readonly ElementRef[]): Spot[] {
  const keyOr = (ref: ElementRef | undefined, end: string): string => (ref ? refKey(ref) : end);
  return tracks.map((ref, index) =>
    spotOn(topology, ref, { entry: keyOr(tracks[index - 1], 'in'), exit: keyOr(tracks[index + 1], 'out') }),
  );
}
