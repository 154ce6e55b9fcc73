import { type ElementRef, isRoute, isSignal, isTrack, refKey, sameRef } from '@gwanje/territory';
import type { StationRoute } from '../commands/route-rules';
import type { RailwayModel } from '../railway-model';
import type { MovementAuthorities } from './movement-authorities';
import { addTo, type Authority, type TrainStep, type TrackPosition, positionOn } from './position';

/** A connection to an adjacent track, from a join or a route. `against` means against the route's direction. */
interface TrackEdge {
  to: ElementRef;
  route?: StationRoute;
  against?: boolean;
}

/** Where a train can go from a track that is not drawn, worked out from route lists, approach tracks and joins. */
export class UndrawnTrackGraph {
  private readonly edges = new Map<string, TrackEdge[]>();
  /** The routes whose signal has no known approach track, by their first track. */
  private readonly openEnded = new Map<string, StationRoute[]>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly authorities: MovementAuthorities,
    private readonly isDrawn: (key: string) => boolean,
  ) {
    const routes = railway.territory.stations.flatMap(({ code: station, elements }) =>
      elements.filter(isRoute).map((route) => ({ route, ref: { station, id: route.id } })),
    );
    const endingAt = new Map<string, ElementRef[]>();
    for (const { nextSignal, tracks } of routes.map(({ route }) => route)) {
      const last = tracks.at(-1);
      if (nextSignal && last) addTo(endingAt, refKey(nextSignal), last);
    }
    for (const placed of routes) this.addRoute(placed, endingAt);
    for (const { code: station, elements } of railway.territory.stations) {
      for (const { id, joins } of elements.filter(isTrack))
        for (const to of joins) this.add({ station, id }, { to });
    }
  }

  neighbours(key: string): ElementRef[] {
    return (this.edges.get(key) ?? []).map(({ to }) => to);
  }

  onward(position: TrackPosition): TrainStep[] {
    const edges = (this.edges.get(position.key) ?? []).filter(
      ({ to }) => !position.from || !sameRef(to, position.from),
    );
    const own = edges.filter(({ route, against }) => route && route === position.route && !against);
    return (own.length > 0 ? own : edges).flatMap((edge) => {
      const authority = own.length > 0 ? 'route' : this.authorityOver(edge);
      // Where routes share their first tracks, only the one that is set shows where the train will go.
      const route = authority === 'route' ? edge.route : undefined;
      return authority ? { to: positionOn(edge.to, { from: position.track, route }), authority } : [];
    });
  }

  /** The routes that start on this track and whose signal has no known approach track. */
  startingOn(key: string): readonly StationRoute[] {
    return this.openEnded.get(key) ?? [];
  }

  private authorityOver({ route, against }: TrackEdge): Authority | undefined {
    if (!route) return 'free';
    if (this.authorities.isSet(route.ref)) return against ? undefined : 'route';
    const lies = route.route.switches.every(
      ({ id, position }) =>
        (this.railway.state('switch', { station: route.ref.station, id })?.position ?? position) === position,
    );
    return lies ? 'free' : undefined;
  }

  private addRoute(placed: StationRoute, endingAt: ReadonlyMap<string, ElementRef[]>): void {
    const { signal: id, tracks } = placed.route;
    const [first] = tracks;
    if (!first) return;
    const ref = id === undefined ? undefined : { station: placed.ref.station, id };
    const signal = ref && this.railway.topology.element(ref);
    const behind =
      ref && signal && isSignal(signal) ? [...signal.approach, ...(endingAt.get(refKey(ref)) ?? [])] : [];
    if (behind.length === 0 && !this.isDrawn(refKey(first))) addTo(this.openEnded, refKey(first), placed);
    const pairs = [
      ...behind.map((track) => [track, first]),
      ...tracks.map((track, index) => [track, tracks[index + 1]]),
    ];
    for (const [from, to] of pairs) {
      if (!from || !to || sameRef(from, to)) continue;
      this.add(from, { to, route: placed });
      this.add(to, { to: from, route: placed, against: true });
    }
  }

  private add(from: ElementRef, edge: TrackEdge): void {
    if (!this.isDrawn(refKey(from)) || !this.isDrawn(refKey(edge.to))) addTo(this.edges, refKey(from), edge);
  }
}
