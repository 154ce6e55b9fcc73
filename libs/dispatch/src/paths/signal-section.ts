import {
  type ElementRef,
  isTrack,
  refKey,
  reverseStep,
  sameRef,
  type Signal,
  type TrackStep,
  stepKey,
  type Topology,
  type NextStep,
} from '@gwanje/territory';
import type { StationRoute } from '@gwanje/control';

/** One track, in the direction in which a train runs over it. */
export interface TrackRun {
  ref: ElementRef;
  key: string;
  lengthM: number;
  speedMps: number;
  /** The tracks that cannot be used at the same time. */
  fouls: string[];
  /** Keys for its two ends, which are swapped for a train in the other direction. */
  entry: string;
  exit: string;
  /** How many of its section's steps lead to its far end. */
  steps: number;
}

/** A signal, as a place where trains may have to wait. */
export interface SignalNode {
  ref: ElementRef;
  signal: Signal;
  /** Empty if no train can pass the signal. */
  sections: SignalSection[];
  /** The signal clears by itself, so the centre cannot hold a train at it. */
  automatic: boolean;
  /** The signals from which a train comes to this one next. */
  predecessors: Set<SignalNode>;
  /** A train can run from here out of the territory without turning back. */
  leadsOut: boolean;
}

/** How far one signal lets a train go: to the next signal, out of the territory, or to a dead end. */
export interface SignalSection {
  route?: StationRoute;
  trackRuns: TrackRun[];
  /** Empty where there is no drawing. */
  steps: TrackStep[];
  /** The switches on it that no route sets. */
  switches: NonNullable<NextStep['needs']>[];
  to?: SignalNode;
  leaves: boolean;
}

export const opposes = (a: TrackRun, b: TrackRun): boolean => a.entry === b.exit || a.exit === b.entry;

export function trackRunOn(topology: Topology, ref: ElementRef, way: Partial<TrackRun> = {}): TrackRun {
  const track = topology.element(ref);
  const { lengthM = 0, speedKmh = Infinity, fouls = [] } = track && isTrack(track) ? track : {};
  const [key, speedMps] = [refKey(ref), speedKmh / 3.6];
  const fouled = fouls.map(refKey);
  return { ref, key, lengthM, speedMps, fouls: fouled, entry: 'in', exit: 'out', steps: 0, ...way };
}

export function drawnTrackRuns(topology: Topology, steps: readonly TrackStep[]): TrackRun[] {
  const trackRuns: TrackRun[] = [];
  for (const [index, step] of steps.entries()) {
    const ref = topology.track(step);
    let trackRun = trackRuns.at(-1);
    if (!trackRun || !sameRef(trackRun.ref, ref))
      trackRuns.push((trackRun = trackRunOn(topology, ref, { lengthM: 0, entry: stepKey(step) })));
    trackRun.lengthM += topology.segment(step).lengthM;
    trackRun.exit = stepKey(reverseStep(step));
    trackRun.steps = index + 1;
  }
  return trackRuns;
}

export function undrawnTrackRuns(topology: Topology, tracks: readonly ElementRef[]): TrackRun[] {
  const keyOr = (ref: ElementRef | undefined, end: string): string => (ref ? refKey(ref) : end);
  return tracks.map((ref, index) =>
    trackRunOn(topology, ref, {
      entry: keyOr(tracks[index - 1], 'in'),
      exit: keyOr(tracks[index + 1], 'out'),
    }),
  );
}
