import { type Refusal, refuse } from '@gwanje/contract';
import { type ElementRef, isRoute, isTrack, refKey, type Route, sameRef } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { addTo } from '../trains/position';
import { checkSwitchCanMove } from './switch-rules';
import type { CommandTarget } from './target';

export interface StationRoute {
  route: Route;
  ref: ElementRef;
}

/** The tracks and switches that a route still locks. It releases them one by one behind a train. */
interface RouteLocks {
  tracks: readonly ElementRef[];
  switches: Route['switches'];
  whole: boolean;
}

/** Finds the routes and switches that conflict with a route that is asked for. */
export class RouteRules {
  /** The routes over each track, whichever station they belong to. */
  private readonly routesByTrack = new Map<string, StationRoute[]>();
  private readonly routesByStation = new Map<string, StationRoute[]>();
  private readonly neighbours = new WeakMap<Route, StationRoute[]>();

  constructor(private readonly railway: RailwayModel) {
    for (const { code, elements } of railway.territory.stations) {
      const routes = elements
        .filter(isRoute)
        .map((route) => ({ route, ref: { station: code, id: route.id } }));
      this.routesByStation.set(code, routes);
      for (const placed of routes) {
        for (const track of placed.route.tracks) addTo(this.routesByTrack, refKey(track), placed);
      }
    }
  }

  check(wanted: StationRoute, underWay: readonly CommandTarget[]): Refusal | undefined {
    const beingSet = underWay.filter(({ action }) => action === 'route.set' || action === 'route.fleetOn');
    for (const other of this.neighboursOf(wanted)) {
      const isSet = this.railway.state('route', other.ref)?.set ?? false;
      if (!isSet && !beingSet.some(({ ref }) => sameRef(ref, other.ref))) continue;
      if (!this.conflicts(wanted, other, this.locksOf(other, isSet))) continue;
      const where = other.ref.station === wanted.ref.station ? '' : `${other.ref.station} `;
      const name = where + other.route.name;
      return refuse(isSet ? 'route-conflict.set' : 'route-conflict.beingSet', { route: name });
    }
    for (const { id, position } of wanted.route.switches) {
      const ref = { station: wanted.ref.station, id };
      const state = this.railway.state('switch', ref);
      const onItsWay = position === 'normal' ? state?.movingNormal : state?.movingReverse;
      const refusal =
        state?.position === position || onItsWay ? undefined : checkSwitchCanMove(this.railway, ref);
      if (refusal) return refusal;
    }
    return undefined;
  }

  private neighboursOf({ route, ref }: StationRoute): StationRoute[] {
    const known = this.neighbours.get(route);
    if (known) return known;
    const near = new Set([
      ...(this.routesByStation.get(ref.station) ?? []),
      ...this.withFouled(route.tracks).flatMap((track) => this.routesByTrack.get(refKey(track)) ?? []),
      ...route.conflicts.flatMap(({ station }) => this.routesByStation.get(station) ?? []),
    ]);
    const others = [...near].filter((other) => other.route !== route);
    this.neighbours.set(route, others);
    return others;
  }

  private locksOf({ route, ref }: StationRoute, isSet: boolean): RouteLocks {
    const firstLocked = route.tracks.findIndex(
      (track) => this.railway.state('track', track)?.routeLocked ?? true,
    );
    if (!isSet || firstLocked <= 0) return { tracks: route.tracks, switches: route.switches, whole: true };
    const switches = route.switches.filter(
      ({ id }) => this.railway.state('switch', { station: ref.station, id })?.locked,
    );
    return { tracks: route.tracks.slice(firstLocked), switches, whole: false };
  }

  private conflicts(wanted: StationRoute, other: StationRoute, held: RouteLocks): boolean {
    const { route } = wanted;
    if (route.conflicts.some((ref) => sameRef(ref, other.ref))) return true;
    if (wanted.ref.station === other.ref.station) {
      if (held.whole && route.signal !== undefined && route.signal === other.route.signal) return true;
      const opposed = ({ id, position }: Route['switches'][number]): boolean =>
        held.switches.some((its) => its.id === id && its.position !== position);
      if (route.switches.some(opposed)) return true;
    }
    const handover = sharedSignalTrack(wanted, other) ?? sharedSignalTrack(other, wanted);
    const needed = this.withFouled(route.tracks.filter((track) => !handover || !sameRef(track, handover)));
    return needed.some((track) => held.tracks.some((its) => sameRef(track, its)));
  }

  private withFouled(tracks: readonly ElementRef[]): ElementRef[] {
    return tracks.flatMap((ref) => {
      const track = this.railway.topology.element(ref);
      return [ref, ...(track && isTrack(track) ? track.fouls : [])];
    });
  }
}

/** Where a signal stands within a track circuit, the routes to and from it share that track without conflict. */
function sharedSignalTrack(first: StationRoute, second: StationRoute): ElementRef | undefined {
  const [{ nextSignal, tracks }, { signal }] = [first.route, second.route];
  const [last, next] = [tracks.at(-1), second.route.tracks[0]];
  if (!nextSignal || signal === undefined || !last || !next) return undefined;
  return sameRef(nextSignal, { station: second.ref.station, id: signal }) && sameRef(last, next)
    ? last
    : undefined;
}
