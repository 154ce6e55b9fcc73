import type { Step } from '../drawing';
import { sameRef } from '../elements';
import { cheapest } from '../geometry';
import type { ElementRef, Route, SwitchPosition } from '../model';
import { stepKey, type Topology, type Way } from '../topology';

const MOST_STEPS_TRIED = 20_000;
const COST = { step: 1, reverseLeg: 1_000, signalPassed: 1_000_000 };

export interface RouteQuestion {
  kind: Route['kind'];
  station: string;
  start: Step;
  /** The track that the signal stands on, which a route may run out of without listing it. */
  approach?: ElementRef;
  /** Every track in order or, when `listed` is false, only the last. */
  tracks: ElementRef[];
  listed: boolean;
  positions: ReadonlyMap<number, SwitchPosition>;
}

interface Trail {
  way: Way;
  /** The place in `tracks` reached so far, or -1. */
  reached: number;
  cost: number;
  before?: Trail;
}

/** The way that passes the fewest signals, then takes the fewest reverse legs, then is the shortest. */
export function searchRoute(question: RouteQuestion, topology: Topology): Way[] | undefined {
  const open: Trail[] = [];
  const seen = new Set<string>();
  const offer = (way: Way, before: Trail | undefined, extraCost: number): void => {
    const reached = progress(question, topology.track(way.step), before?.reached ?? -1);
    const cost =
      (before?.cost ?? 0) + extraCost + COST.step + (way.needs?.position === 'reverse' ? COST.reverseLeg : 0);
    if (reached !== undefined) open.push({ way, reached, cost, before });
  };

  offer({ step: question.start }, undefined, 0);
  while (seen.size < MOST_STEPS_TRIED) {
    const trail = cheapest(open, ({ cost }) => cost);
    if (!trail) break;
    open.splice(open.indexOf(trail), 1);
    const { step } = trail.way;
    const key = `${stepKey(step)}${trail.reached}`;
    if (seen.has(key)) continue;
    seen.add(key);

    const atSignal = signalEnding(question.kind, step, topology) !== undefined;
    const ways = topology.waysOn(step).filter((way) => allows(question, way));
    if (trail.reached === question.tracks.length - 1) {
      const staysInTrack = ways.some((way) => sameRef(topology.track(way.step), topology.track(step)));
      if (atSignal || (!staysInTrack && (ways.length > 0 || !topology.end(step).turnout)))
        return waysOf(trail);
    }
    for (const way of ways) offer(way, trail, atSignal ? COST.signalPassed : 0);
  }
  return undefined;
}

/** A main route runs past shunt signals; a shunt route ends at any signal. */
export function signalEnding(kind: Route['kind'], step: Step, topology: Topology): ElementRef | undefined {
  const signals = topology.signalsAfter(step);
  const main = signals.find(({ signal }) => signal.kind !== 'shuntSignal');
  return (main ?? (kind === 'shuntRoute' ? signals[0] : undefined))?.ref;
}

function allows({ station, positions }: RouteQuestion, { needs }: Way): boolean {
  if (!needs) return true;
  return (
    needs.switch.station === station && (positions.get(needs.switch.id) ?? needs.position) === needs.position
  );
}

function progress(
  { tracks, listed, approach }: RouteQuestion,
  track: ElementRef,
  reached: number,
): number | undefined {
  for (const place of [reached, reached + 1]) {
    const wanted = tracks[place];
    if (wanted && sameRef(wanted, track)) return place;
  }
  return reached < 0 && (!listed || (approach && sameRef(approach, track))) ? -1 : undefined;
}

function waysOf(last: Trail): Way[] {
  const ways = [];
  for (let trail: Trail | undefined = last; trail; trail = trail.before) ways.push(trail.way);
  return ways.reverse();
}
