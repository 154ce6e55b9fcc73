import {
  type ElementRef,
  isRoute,
  isTrack,
  refKey,
  type Route,
  type TrackStep,
  stepKey,
  type Topology,
} from '@gwanje/territory';
import { tracksUnder } from '../commands/switch-rules';

const extentCache = new WeakMap<Route, ReadonlySet<string>>();

/** The keys of all elements that a train passes once this route is set. A tag on any of them applies to the route. */
export function routeExtent(topology: Topology, station: string, route: Route): ReadonlySet<string> {
  let extent = extentCache.get(route);
  if (!extent)
    extentCache.set(route, (extent = new Set(elementsPassed(topology, station, route).map(refKey))));
  return extent;
}

function elementsPassed(topology: Topology, code: string, route: Route): ElementRef[] {
  const own = (id: number | undefined): ElementRef[] => (id === undefined ? [] : [{ station: code, id }]);
  const steps = route.steps ?? [];
  const block = route.block === undefined ? undefined : topology.element({ station: code, id: route.block });
  const tracks = [
    ...route.tracks,
    ...(block?.kind === 'blockDirection' ? block.tracks : []),
    ...stepsBeyondRoute(topology, route).map((step) => topology.track(step)),
  ];
  const fouled = tracks.flatMap((ref) => {
    const track = topology.element(ref);
    return track && isTrack(track) ? track.fouls : [];
  });
  const passed = steps.slice(0, -1).flatMap((step) => topology.signalsAfter(step).map(({ ref }) => ref));
  const switches = switchesOf(topology, code, route).flatMap(own);
  return [...own(route.id), ...own(route.signal), ...switches, ...passed, ...tracks, ...fouled];
}

/** A route that lists no switches is assumed to pass all that lie in its tracks. */
function switchesOf(topology: Topology, code: string, route: Route): number[] {
  const station = topology.station(code);
  if (route.switches.length > 0 || route.steps || !station) return route.switches.map(({ id }) => id);
  const tracks = new Set(route.tracks.map(refKey));
  return station.elements
    .filter((each) => each.kind === 'switch' && tracksUnder(station, each).some((t) => tracks.has(refKey(t))))
    .map(({ id }) => id);
}

/** The track from a main route's end to the next signal that has routes. The centre cannot stop a train there. */
function stepsBeyondRoute(topology: Topology, { kind, steps }: Route): TrackStep[] {
  const found = new Map<string, TrackStep>();
  const waiting = kind === 'route' ? (steps?.slice(-1) ?? []) : [];
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const signals = topology.signalsAfter(step).map(({ ref }) => ref);
    if (signals.some((signal) => startsRoutes(topology, signal))) continue;
    for (const way of topology.nextSteps(step)) {
      // Stop at a switch that no signal protects: the drawing does not say which way the train will go.
      if (way.needs || found.has(stepKey(way.step))) continue;
      found.set(stepKey(way.step), way.step);
      waiting.push(way.step);
    }
  }
  return [...found.values()];
}

const startsRoutes = (topology: Topology, { station, id }: ElementRef): boolean =>
  topology.station(station)?.elements.some((each) => isRoute(each) && each.signal === id) ?? false;
