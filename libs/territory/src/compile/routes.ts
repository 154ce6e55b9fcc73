import { refKey, sameRef } from '../elements';
import type { ElementRef, Route, Signal } from '../model';
import { DRAWING_KEYS } from '../problems';
import type { RouteEntry } from '../schema/elements';
import type { Topology } from '../topology';
import {
  BLOCK_DIRECTIONS,
  draftsOf,
  type ElementDraft,
  type NameResolver,
  ROUTES,
  SIGNALS,
  type StationDraft,
  SWITCHES,
  TRACKS,
} from './draft';
import { searchRoute, findExitSignal } from './route-search';

const SHUNT_SIGNALS_FIRST = { ...SIGNALS, kinds: SIGNALS.kinds.toReversed() };

export function resolveRoutes(draft: StationDraft, topology: Topology, names: NameResolver): void {
  for (const routeDraft of draftsOf(draft, ROUTES)) {
    const { entry, element: route, path } = routeDraft;
    const problemsBefore = names.problems.found.length;
    const signals = route.kind === 'shuntRoute' ? SHUNT_SIGNALS_FIRST : SIGNALS;
    const signal = entry.signal
      ? names.findLocal(draft, signals, entry.signal, [...path, 'signal'])
      : undefined;
    const last = entry.to ? names.find(draft, TRACKS, entry.to, [...path, 'to'])?.ref : undefined;

    route.signal = signal?.ref.id;
    route.tracks = names.findAll(draft, TRACKS, entry.tracks, [...path, 'tracks']).map(({ ref }) => ref);
    route.switches = Object.entries(entry.switches ?? {}).flatMap(([name, position]) => {
      const found = names.findLocal(draft, SWITCHES, name, [...path, 'switches', name]);
      return found ? { id: found.ref.id, position } : [];
    });
    if (entry.block)
      route.block = names.findLocal(draft, BLOCK_DIRECTIONS, entry.block, [...path, 'block'])?.ref.id;
    if (entry.nextSignal)
      route.nextSignal = names.find(draft, signals, entry.nextSignal, [...path, 'nextSignal'])?.ref;
    const report = (error: string | undefined, dependsOn?: string[]): void => {
      if (error) names.problems.error(path, `${route.kind} "${route.name}" ${error}`, dependsOn);
    };
    report(findTrackListError(route, last));
    const named = [entry.signal, entry.to, ...(entry.tracks ?? [])];
    if (names.problems.found.length > problemsBefore) continue;
    if (named.some((name) => name && names.droppedNames.has(name))) continue;
    report(traceRoute(routeDraft, draft.station.code, signal?.element, last, topology), DRAWING_KEYS);
  }
}

function findTrackListError({ tracks }: Route, last: ElementRef | undefined): string | undefined {
  const listedLast = tracks.at(-1);
  if (last && listedLast && !sameRef(last, listedLast))
    return 'has a "to" that is not the last of its "tracks"';
  if (new Set(tracks.map(refKey)).size < tracks.length) return 'lists a track twice';
  return undefined;
}

/** Completes a route from the drawing. Returns an error message if the route and the drawing disagree. */
function traceRoute(
  { entry, element: route }: ElementDraft<RouteEntry, Route>,
  station: string,
  signal: Signal | undefined,
  last: ElementRef | undefined,
  topology: Topology,
): string | undefined {
  const listed = route.tracks.length > 0;
  const tracks = listed || !last ? route.tracks : [last];
  const { ahead: start, behind } = signal?.post ?? {};
  const drawn = ({ station: code, id }: ElementRef): boolean =>
    topology.station(code)?.drawing?.segments.some(({ track }) => track === id) ?? false;
  if (!start || tracks.length === 0 || !tracks.every(drawn)) {
    return last && !listed
      ? 'needs "tracks": "to" is enough only where its signal and tracks are drawn'
      : undefined;
  }

  const positions = new Map(route.switches.map(({ id, position }) => [id, position]));
  const approach = behind && topology.track(behind);
  const query = { kind: route.kind, station, start, approach, tracks, listed, positions };
  const ways = searchRoute(query, topology);
  if (!ways) {
    const way = listed ? `over ${entry.tracks?.join(', ')}` : `to ${entry.to}`;
    const withSwitches = positions.size > 0 ? ' with its switches as stated' : '';
    return `has no way in the drawing from signal "${signal?.name}" ${way}${withSwitches}`;
  }

  for (const { needs } of ways) {
    if (!needs) continue;
    const { id } = needs.switch;
    if ((positions.get(id) ?? needs.position) !== needs.position) {
      return `would need switch "${topology.element(needs.switch)?.name}" both normal and reverse; state its "switches"`;
    }
    positions.set(id, needs.position);
  }
  route.switches = [...positions].map(([id, position]) => ({ id, position }));
  route.steps = ways.map(({ step }) => step);
  if (!listed) {
    const passed = route.steps.map((step) => topology.track(step));
    route.tracks = [...new Map(passed.map((track) => [refKey(track), track])).values()];
  }
  route.nextSignal ??= findExitSignal(route.kind, route.steps.at(-1) ?? start, topology);
  return undefined;
}
