import { dot, type Facing, FACING_VECTORS } from '@gwanje/territory';
import type { TrackUnit } from '../field/track';
import type { BlockEnd } from '../interlocking/block';
import type { RouteUnit } from '../interlocking/route';
import type { SignalUnit } from '../interlocking/signal';
import type { World } from '../world';
import { automaticLeg, drawnLeg, type Leg, legOver, walk } from './legs';
import { atEdge, DrawnPieces, mainSignalOf, OUTSIDE, type Piece } from './pieces';

/** The length of an approach of which nothing is known. */
const UNKNOWN_APPROACH_M = 400;

/** Works out, once, where trains can run: over the drawings, and along the routes of stations that have none. */
export class Network {
  readonly signals: SignalUnit[];
  /** The legs by which trains come in from outside. */
  readonly entries: Leg[] = [];
  private readonly drawn: DrawnPieces;
  private readonly pieceBefore = new Map<SignalUnit, Piece>();
  private readonly approachedFrom = new Map<TrackUnit, SignalUnit[]>();

  constructor(world: World) {
    this.drawn = new DrawnPieces(world);
    const stations = [...world.stations.values()];
    this.signals = stations.flatMap(({ signals }) => [...signals.values()]);
    for (const signal of this.signals) this.placeSignal(signal);
    const routes = stations.flatMap((station) => [...station.routes.values()]);
    for (const route of routes) this.layRoute(route);
    for (const route of routes) if (route.block) giveDirection(route.leg, route.block);
    this.findEntries(routes);
  }

  /** The track in front of a signal, where a train can be put. */
  approachTo(signal: SignalUnit): Leg | undefined {
    const pieces: Piece[] = [];
    for (let piece = this.pieceBefore.get(signal); piece && !pieces.includes(piece);) {
      pieces.unshift(piece);
      const [way] = piece.reverse?.onward ?? [];
      const before = way?.lie ? undefined : way?.piece.reverse;
      piece = before?.track === piece.track && before?.signals.length === 0 ? before : undefined;
    }
    return pieces.length > 0 ? legOver(pieces, signal) : undefined;
  }

  /** From the start of a drawn track to the first signal that a train facing this way on it would meet. */
  along(track: TrackUnit, facing: Facing): Leg | undefined {
    const ahead = (piece: Piece | undefined): boolean =>
      piece?.track === track && piece.heading !== undefined && dot(piece.heading, FACING_VECTORS[facing]) > 0;
    const start = [...this.drawn.all()].find(
      (piece) => ahead(piece) && !piece.reverse?.onward.some((way) => ahead(way.piece.reverse)),
    );
    const { pieces, signal } = start ? walk(start, (piece) => mainSignalOf(piece) ?? piece.signals[0]) : {};
    return pieces && legOver(pieces, signal);
  }

  private placeSignal(signal: SignalUnit): void {
    const { post } = signal.element;
    if (post?.behind) this.pieceBefore.set(signal, this.drawn.of(post.behind));
    else {
      const [track] = signal.approach;
      const lengthM = track?.element.lengthM ?? UNKNOWN_APPROACH_M;
      const onward = post?.ahead ? [{ piece: this.drawn.of(post.ahead) }] : [];
      this.pieceBefore.set(signal, { track, lengthM, onward, signals: [signal] });
      for (const each of signal.approach)
        this.approachedFrom.set(each, [...(this.approachedFrom.get(each) ?? []), signal]);
    }
    signal.automatic = post?.ahead && automaticLeg(signal, this.drawn.of(post.ahead));
    if (signal.automatic) watch(signal, signal.automatic);
  }

  private layRoute(route: RouteUnit): void {
    const { signal, tracks, element } = route;
    const pieces = element.steps?.map((step) => this.drawn.of(step));
    route.leg = pieces ? drawnLeg(route, pieces) : this.listedLeg(route);
    const standsIn = signal && this.pieceBefore.get(signal)?.track;
    route.proved = [...new Set([...tracks, ...route.leg.tracks])].filter((track) => track !== standsIn);
    watch(route, route.leg);
  }

  /** With no drawing, a route is its tracks in a row. */
  private listedLeg(route: RouteUnit): Leg {
    const { signal, tracks } = route;
    const { next, via } = this.signalAfter(route);
    const pieces = [...tracks, ...via].map((track): Piece => ({
      track,
      lengthM: track.element.lengthM,
      onward: [],
      signals: [],
    }));
    for (const [index, piece] of pieces.entries()) pieces[index - 1]?.onward.push({ piece });
    const [first, last] = [pieces[0], pieces.at(-1)];
    if (!first || !last) return legOver([], next, route);

    if (signal && !signal.element.post) this.pieceBefore.get(signal)?.onward.push({ piece: first, route });
    const leaves = last.track?.element.kind === 'blockTrack' || signal?.element.role === 'starting';
    last.platform = !leaves;
    if (next) {
      last.signals = [next];
      last.onward = this.pieceBefore.get(next)?.onward ?? [];
    } else if (leaves) last.onward = [{ piece: OUTSIDE }];
    return legOver(pieces, next, route);
  }

  /** The one that the route names, or else one approached over its last track that does not lead straight back. */
  private signalAfter({ element, station, tracks, signal }: RouteUnit): {
    next?: SignalUnit;
    via: TrackUnit[];
  } {
    if (element.nextSignal) return { next: station.watch('signals', element.nextSignal), via: [] };
    const last = tracks.at(-1);
    if (!last) return { via: [] };
    const joined = last.element.joins.flatMap((ref) => station.watch('tracks', ref) ?? []);
    const behind = [...tracks.slice(0, -1), ...(signal?.approach ?? [])];
    for (const track of [last, ...joined]) {
      const next = this.approachedFrom
        .get(track)
        ?.find(
          ({ routes }) =>
            routes.length > 0 && routes.every((on) => !on.tracks.some((its) => behind.includes(its))),
        );
      if (next) return { next, via: track === last ? [] : [track] };
    }
    return { via: [] };
  }

  private findEntries(routes: RouteUnit[]): void {
    for (const piece of this.drawn.all()) {
      if (!piece.reverse || !atEdge(piece.reverse)) continue;
      const { pieces, switches, signal } = walk(piece, ({ signals }) => signals[0]);
      if (signal && switches.length === 0) this.entries.push(legOver(pieces, signal));
    }
    const reached = new Set(routes.map(({ leg }) => leg?.next));
    for (const signal of this.signals) {
      const { post, role, kind } = signal.element;
      const first = !post?.behind && !reached.has(signal) && kind !== 'shuntSignal' && role !== 'starting';
      const leg = first && legsFrom(signal).length > 0 ? this.approachTo(signal) : undefined;
      if (leg) this.entries.push(leg);
    }
  }
}

/** The legs that a train, as opposed to a shunting move, can be given at a signal. */
export function legsFrom(signal: SignalUnit): Leg[] {
  if (signal.automatic) return [signal.automatic];
  return signal.routes.flatMap(({ element, leg }) =>
    element.kind === 'route' && leg?.pieces.length ? leg : [],
  );
}

function watch({ station }: SignalUnit | RouteUnit, { tracks, next, switches }: Leg): void {
  const fouled = tracks.flatMap(({ fouls }) => fouls);
  for (const unit of [...tracks, ...fouled, ...switches.map((lie) => lie.unit), next])
    unit?.watchers.add(station);
}

/** The automatic signals beyond a departure route clear only while the block is given their way. */
function giveDirection(leg: Leg | undefined, end: BlockEnd): void {
  const signal = leg?.next;
  if (!signal?.automatic?.tracks.some((track) => end.section.tracks.includes(track)) || signal.direction)
    return;
  signal.direction = end;
  end.watchers.add(signal.station);
  giveDirection(signal.automatic, end);
}
