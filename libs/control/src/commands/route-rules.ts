import type { Explanation } from '@gwanje/contract';
import { type ElementRef, isRoute, isTrack, refKey, type Route, sameRef } from '@gwanje/territory';
import type { Plant } from '../plant';
import { addTo } from '../trains/position';
import { switchRefusal } from './switch-rules';
import { explain, type Target } from './target';

export interface PlacedRoute {
  route: Route;
  ref: ElementRef;
}

/** What a route holds. Behind a train it gives up its tracks and switches one by one. */
interface Holding {
  tracks: readonly ElementRef[];
  switches: Route['switches'];
  whole: boolean;
}

/** Which routes stand in each other's way. */
export class RouteRules {
  /** The routes over each track, whichever station they belong to. */
  private readonly overTrack = new Map<string, PlacedRoute[]>();
  private readonly ofStation = new Map<string, PlacedRoute[]>();
  private readonly neighbours = new WeakMap<Route, PlacedRoute[]>();

  constructor(private readonly plant: Plant) {
    for (const { code, elements } of plant.territory.stations) {
      const routes = elements
        .filter(isRoute)
        .map((route) => ({ route, ref: { station: code, id: route.id } }));
      this.ofStation.set(code, routes);
      for (const placed of routes) {
        for (const track of placed.route.tracks) addTo(this.overTrack, refKey(track), placed);
      }
    }
  }

  refusal(wanted: PlacedRoute, underWay: readonly Target[]): Explanation | undefined {
    const beingSet = underWay.filter(({ action }) => action === 'route.set' || action === 'route.fleetOn');
    for (const other of this.neighboursOf(wanted)) {
      const isSet = this.plant.state('route', other.ref)?.set ?? false;
      if (!isSet && !beingSet.some(({ ref }) => sameRef(ref, other.ref))) continue;
      if (!this.clashes(wanted, other, this.holdingOf(other, isSet))) continue;
      const name =
        other.ref.station === wanted.ref.station
          ? other.route.name
          : `${other.ref.station} ${other.route.name}`;
      return isSet
        ? explain(
            'route-conflict',
            `It conflicts with route ${name}, which is set`,
            `설정된 진로 ${name}와(과) 경합합니다`,
          )
        : explain(
            'route-conflict',
            `It conflicts with route ${name}, which is being set`,
            `설정 중인 진로 ${name}와(과) 경합합니다`,
          );
    }
    for (const { id, position } of wanted.route.switches) {
      const ref = { station: wanted.ref.station, id };
      const state = this.plant.state('switch', ref);
      const onItsWay = position === 'normal' ? state?.movingNormal : state?.movingReverse;
      const refusal = state?.position === position || onItsWay ? undefined : switchRefusal(this.plant, ref);
      if (refusal) return refusal;
    }
    return undefined;
  }

  private neighboursOf({ route, ref }: PlacedRoute): PlacedRoute[] {
    const known = this.neighbours.get(route);
    if (known) return known;
    const near = new Set([
      ...(this.ofStation.get(ref.station) ?? []),
      ...this.withFouled(route.tracks).flatMap((track) => this.overTrack.get(refKey(track)) ?? []),
      ...route.conflicts.flatMap(({ station }) => this.ofStation.get(station) ?? []),
    ]);
    const others = [...near].filter((other) => other.route !== route);
    this.neighbours.set(route, others);
    return others;
  }

  private holdingOf({ route, ref }: PlacedRoute, isSet: boolean): Holding {
    const firstLocked = route.tracks.findIndex(
      (track) => this.plant.state('track', track)?.routeLocked ?? true,
    );
    if (!isSet || firstLocked <= 0) return { tracks: route.tracks, switches: route.switches, whole: true };
    const switches = route.switches.filter(
      ({ id }) => this.plant.state('switch', { station: ref.station, id })?.locked,
    );
    return { tracks: route.tracks.slice(firstLocked), switches, whole: false };
  }

  private clashes(wanted: PlacedRoute, other: PlacedRoute, held: Holding): boolean {
    const { route } = wanted;
    if (route.conflicts.some((ref) => sameRef(ref, other.ref))) return true;
    if (wanted.ref.station === other.ref.station) {
      if (held.whole && route.signal !== undefined && route.signal === other.route.signal) return true;
      const opposed = ({ id, position }: Route['switches'][number]): boolean =>
        held.switches.some((its) => its.id === id && its.position !== position);
      if (route.switches.some(opposed)) return true;
    }
    const handover = handoverTrack(wanted, other) ?? handoverTrack(other, wanted);
    const needed = this.withFouled(route.tracks.filter((track) => !handover || !sameRef(track, handover)));
    return needed.some((track) => held.tracks.some((its) => sameRef(track, its)));
  }

  private withFouled(tracks: readonly ElementRef[]): ElementRef[] {
    return tracks.flatMap((ref) => {
      const track = this.plant.topology.element(ref);
      return [ref, ...(track && isTrack(track) ? track.fouls : [])];
    });
  }
}

/** Where a signal stands within a track circuit, the route up to it and the route from it both have that track. */
function handoverTrack(first: PlacedRoute, second: PlacedRoute): ElementRef | undefined {
  const [{ nextSignal, tracks }, { signal }] = [first.route, second.route];
  const [last, next] = [tracks.at(-1), second.route.tracks[0]];
  if (!nextSignal || signal === undefined || !last || !next) return undefined;
  return sameRef(nextSignal, { station: second.ref.station, id: signal }) && sameRef(last, next)
    ? last
    : undefined;
}
