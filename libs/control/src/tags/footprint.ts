import {
  type ElementRef,
  isRoute,
  isTrack,
  refKey,
  type Route,
  type Step,
  stepKey,
  type Topology,
} from '@gwanje/territory';
import { tracksUnder } from '../commands/switch-rules';

const known = new WeakMap<Route, ReadonlySet<string>>();

/** By `refKey`, everything that a train passes once this route is set for it. A tag on any of it concerns the route. */
export function footprintOf(topology: Topology, station: string, route: Route): ReadonlySet<string> {
  let footprint = known.get(route);
  if (!footprint) known.set(route, (footprint = new Set(trace(topology, station, route).map(refKey))));
  return footprint;
}

function trace(topology: Topology, code: string, route: Route): ElementRef[] {
  const own = (id: number | undefined): ElementRef[] => (id === undefined ? [] : [{ station: code, id }]);
  const steps = route.steps ?? [];
  const block = route.block === undefined ? undefined : topology.element({ station: code, id: route.block });
  const tracks = [
    ...route.tracks,
    ...(block?.kind === 'blockDirection' ? block.tracks : []),
    ...runOn(topology, route).map((step) => topology.track(step)),
  ];
  const fouled = tracks.flatMap((ref) => {
    const track = topology.element(ref);
    return track && isTrack(track) ? track.fouls : [];
  });
  const passed = steps.slice(0, -1).flatMap((step) => topology.signalsAfter(step).map(({ ref }) => ref));
  return [
    ...own(route.id),
    ...own(route.signal),
    ...switchesOf(topology, code, route).flatMap(own),
    ...passed,
    ...tracks,
    ...fouled,
  ];
}

/** A route that lists no switches is taken to pass all that lie in its tracks. */
function switchesOf(topology: Topology, code: string, route: Route): number[] {
  const station = topology.station(code);
  if (route.switches.length > 0 || route.steps || !station) return route.switches.map(({ id }) => id);
  const tracks = new Set(route.tracks.map(refKey));
  return station.elements
    .filter((each) => each.kind === 'switch' && tracksUnder(station, each).some((t) => tracks.has(refKey(t))))
    .map(({ id }) => id);
}

/** Beyond a main route's end nothing that the centre works can stop a train before the next signal that has routes. */
function runOn(topology: Topology, { kind, steps }: Route): Step[] {
  const found = new Map<string, Step>();
  const waiting = kind === 'route' ? (steps?.slice(-1) ?? []) : [];
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const signals = topology.signalsAfter(step).map(({ ref }) => ref);
    if (signals.some((signal) => startsRoutes(topology, signal))) continue;
    for (const way of topology.waysOn(step)) {
      // A switch with no signal before it is beyond what the drawing can tell.
      if (way.needs || found.has(stepKey(way.step))) continue;
      found.set(stepKey(way.step), way.step);
      waiting.push(way.step);
    }
  }
  return [...found.values()];
}

const startsRoutes = (topology: Topology, { station, id }: ElementRef): boolean =>
  topology.station(station)?.elements.some((each) => isRoute(each) && each.signal === id) ?? false;
