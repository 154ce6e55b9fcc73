import { type ElementRef, isRoute, isSignal, isTrack, refKey, sameRef } from '@gwanje/territory';
import type { PlacedRoute } from '../commands/route-rules';
import type { Plant } from '../plant';
import type { Authorities } from './authorities';
import { addTo, type Authority, type Move, type Position, positionOn } from './position';

/** Two tracks that meet: in a route, with or against its direction, or at a join. */
interface Edge {
  to: ElementRef;
  route?: PlacedRoute;
  against?: boolean;
}

/** Where a train can go from a track that is not drawn, as route lists, approach tracks and joins tell. */
export class ListedWays {
  private readonly edges = new Map<string, Edge[]>();
  /** By first track, the routes for which nothing says what lies behind the signal. */
  private readonly openEnded = new Map<string, PlacedRoute[]>();

  constructor(
    private readonly plant: Plant,
    private readonly authorities: Authorities,
    private readonly isDrawn: (key: string) => boolean,
  ) {
    const routes = plant.territory.stations.flatMap(({ code: station, elements }) =>
      elements.filter(isRoute).map((route) => ({ route, ref: { station, id: route.id } })),
    );
    const endingAt = new Map<string, ElementRef[]>();
    for (const { nextSignal, tracks } of routes.map(({ route }) => route)) {
      const last = tracks.at(-1);
      if (nextSignal && last) addTo(endingAt, refKey(nextSignal), last);
    }
    for (const placed of routes) this.addRoute(placed, endingAt);
    for (const { code: station, elements } of plant.territory.stations) {
      for (const { id, joins } of elements.filter(isTrack))
        for (const to of joins) this.add({ station, id }, { to });
    }
  }

  neighbours(key: string): ElementRef[] {
    return (this.edges.get(key) ?? []).map(({ to }) => to);
  }

  onward(position: Position): Move[] {
    const edges = (this.edges.get(position.key) ?? []).filter(
      ({ to }) => !position.from || !sameRef(to, position.from),
    );
    const own = edges.filter(({ route, against }) => route && route === position.route && !against);
    return (own.length > 0 ? own : edges).flatMap((edge) => {
      const authority = own.length > 0 ? 'route' : this.authorityOver(edge);
      // Where routes share their first tracks, only the one that is set says where the train will go.
      const route = authority === 'route' ? edge.route : undefined;
      return authority ? { to: positionOn(edge.to, { from: position.track, route }), authority } : [];
    });
  }

  /** The routes that start on a track, with nothing said of the track behind their signal. */
  startingOn(key: string): readonly PlacedRoute[] {
    return this.openEnded.get(key) ?? [];
  }

  private authorityOver({ route, against }: Edge): Authority | undefined {
    if (!route) return 'free';
    if (this.authorities.isSet(route.ref)) return against ? undefined : 'route';
    const lies = route.route.switches.every(
      ({ id, position }) =>
        (this.plant.state('switch', { station: route.ref.station, id })?.position ?? position) === position,
    );
    return lies ? 'free' : undefined;
  }

  private addRoute(placed: PlacedRoute, endingAt: ReadonlyMap<string, ElementRef[]>): void {
    const { signal: id, tracks } = placed.route;
    const [first] = tracks;
    if (!first) return;
    const ref = id === undefined ? undefined : { station: placed.ref.station, id };
    const signal = ref && this.plant.topology.element(ref);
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

  private add(from: ElementRef, edge: Edge): void {
    if (!this.isDrawn(refKey(from)) || !this.isDrawn(refKey(edge.to))) addTo(this.edges, refKey(from), edge);
  }
}
