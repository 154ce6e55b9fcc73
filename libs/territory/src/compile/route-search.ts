import type { SwitchPosition } from '@gwanje/protocol';
import type { TrackStep } from '../drawing';
import { sameRef } from '../elements';
import { minBy } from '../min-by';
import type { ElementRef, Route } from '../model';
import { stepKey, type Topology, type NextStep } from '../topology';

const MAX_SEARCH_STEPS = 20_000;
const COST = { step: 1, reverseLeg: 1_000, signalPassed: 1_000_000 };

export interface RouteQuery {
  kind: Route['kind'];
  station: string;
  start: TrackStep;
  /** The track behind the signal. A route may start in it without listing it. */
  approach?: ElementRef;
  /** Every track in running order, or only the last when `listed` is false. */
  tracks: ElementRef[];
  listed: boolean;
  positions: ReadonlyMap<number, SwitchPosition>;
}

interface SearchNode {
  way: NextStep;
  /** The index in `tracks` reached so far, or -1. */
  reached: number;
  cost: number;
  parent?: SearchNode;
}

/** Finds a route's path in the drawing: fewest signals passed, then fewest reverse legs, then fewest segments. */
export function searchRoute(query: RouteQuery, topology: Topology): NextStep[] | undefined {
  const open: SearchNode[] = [];
  const seen = new Set<string>();
  const enqueue = (way: NextStep, before: SearchNode | undefined, extraCost: number): void => {
    const reached = advanceTrackIndex(query, topology.track(way.step), before?.reached ?? -1);
    const legCost = way.needs?.position === 'reverse' ? COST.reverseLeg : 0;
    const cost = (before?.cost ?? 0) + extraCost + COST.step + legCost;
    if (reached !== undefined) open.push({ way, reached, cost, parent: before });
  };

  enqueue({ step: query.start }, undefined, 0);
  while (seen.size < MAX_SEARCH_STEPS) {
    const node = minBy(open, ({ cost }) => cost);
    if (!node) break;
    open.splice(open.indexOf(node), 1);
    const { step } = node.way;
    const key = `${stepKey(step)}${node.reached}`;
    if (seen.has(key)) continue;
    seen.add(key);

    const atSignal = findExitSignal(query.kind, step, topology) !== undefined;
    const ways = topology.nextSteps(step).filter((way) => allows(query, way));
    if (node.reached === query.tracks.length - 1) {
      const staysInTrack = ways.some((way) => sameRef(topology.track(way.step), topology.track(step)));
      if (atSignal || (!staysInTrack && (ways.length > 0 || !topology.endNode(step).turnout)))
        return pathTo(node);
    }
    for (const way of ways) enqueue(way, node, atSignal ? COST.signalPassed : 0);
  }
  return undefined;
}

/** The signal that ends a route after this step. A main route runs past shunt signals; a shunt route ends at any. */
export function findExitSignal(
  kind: Route['kind'],
  step: TrackStep,
  topology: Topology,
): ElementRef | undefined {
  const signals = topology.signalsAfter(step);
  const main = signals.find(({ signal }) => signal.kind !== 'shuntSignal');
  return (main ?? (kind === 'shuntRoute' ? signals[0] : undefined))?.ref;
}

function allows({ station, positions }: RouteQuery, { needs }: NextStep): boolean {
  if (!needs) return true;
  const position = positions.get(needs.switch.id) ?? needs.position;
  return needs.switch.station === station && position === needs.position;
}

function advanceTrackIndex(query: RouteQuery, track: ElementRef, reached: number): number | undefined {
  const { tracks, listed, approach } = query;
  for (const index of [reached, reached + 1]) {
    const wanted = tracks[index];
    if (wanted && sameRef(wanted, track)) return index;
  }
  return reached < 0 && (!listed || (approach && sameRef(approach, track))) ? -1 : undefined;
}

function pathTo(last: SearchNode): NextStep[] {
  const ways = [];
  for (let node: SearchNode | undefined = last; node; node = node.parent) ways.push(node.way);
  return ways.reverse();
}
