import { dot, type Facing, FACING_VECTORS } from '@gwanje/territory';
import type { SimulatedElement } from '../elements/simulated-element';
import type { SimulatedTrack } from '../elements/track';
import type { BlockEnd } from '../interlocking/block';
import type { SimulatedRoute } from '../interlocking/route';
import type { SimulatedSignal } from '../interlocking/signal';
import type { SimulationWorld } from '../simulation-world';
import { automaticLeg, drawnLeg, type SignalLeg, createLeg, walkToSignal } from './legs';
import { atEdge, DrawnPieces, mainSignalOf, OUTSIDE, type TrackPiece } from './pieces';

/** The assumed length of a signal's approach when it has no approach track. */
const UNKNOWN_APPROACH_M = 400;

/** The paths that trains can take, built once from the drawings and from the routes of undrawn stations. */
export class TrackNetwork {
  readonly signals: SimulatedSignal[];
  /** The legs by which trains enter the territory. */
  readonly entries: SignalLeg[] = [];
  private readonly drawn: DrawnPieces;
  private readonly pieceBefore = new Map<SimulatedSignal, TrackPiece>();
  private readonly approachedFrom = new Map<SimulatedTrack, SimulatedSignal[]>();

  constructor(world: SimulationWorld) {
    this.drawn = new DrawnPieces(world);
    const stations = [...world.stations.values()];
    this.signals = stations.flatMap(({ signals }) => [...signals.values()]);
    for (const signal of this.signals) this.placeSignal(signal);
    const routes = stations.flatMap((station) => [...station.routes.values()]);
    for (const route of routes) this.addRoute(route);
    for (const route of routes) if (route.block) assignBlockDirection(route.leg, route.block);
    this.findEntries(routes);
  }

  /** The leg that ends at a signal, on which a train can be placed. */
  approachTo(signal: SimulatedSignal): SignalLeg | undefined {
    const pieces: TrackPiece[] = [];
    for (let piece = this.pieceBefore.get(signal); piece && !pieces.includes(piece);) {
      pieces.unshift(piece);
      const [way] = piece.reverse?.onward ?? [];
      const before = way?.setting ? undefined : way?.piece.reverse;
      piece = before?.track === piece.track && before?.signals.length === 0 ? before : undefined;
    }
    return pieces.length > 0 ? createLeg(pieces, signal) : undefined;
  }

  /** The leg from the start of a drawn track to the first signal in the given direction. */
  legAlong(track: SimulatedTrack, facing: Facing): SignalLeg | undefined {
    const ahead = (piece: TrackPiece | undefined): boolean =>
      piece?.track === track && piece.heading !== undefined && dot(piece.heading, FACING_VECTORS[facing]) > 0;
    const start = [...this.drawn.all()].find(
      (piece) => ahead(piece) && !piece.reverse?.onward.some((way) => ahead(way.piece.reverse)),
    );
    const { pieces, signal } = start
      ? walkToSignal(start, (piece) => mainSignalOf(piece) ?? piece.signals[0])
      : {};
    return pieces && createLeg(pieces, signal);
  }

  private placeSignal(signal: SimulatedSignal): void {
    const { post } = signal.element;
    if (post?.behind) this.pieceBefore.set(signal, this.drawn.forStep(post.behind));
    else {
      const [track] = signal.approach;
      const lengthM = track?.element.lengthM ?? UNKNOWN_APPROACH_M;
      const onward = post?.ahead ? [{ piece: this.drawn.forStep(post.ahead) }] : [];
      this.pieceBefore.set(signal, { track, lengthM, onward, signals: [signal] });
      for (const each of signal.approach)
        this.approachedFrom.set(each, [...(this.approachedFrom.get(each) ?? []), signal]);
    }
    signal.automatic = post?.ahead && automaticLeg(signal, this.drawn.forStep(post.ahead));
    if (signal.automatic) watchLeg(signal, signal.automatic);
  }

  private addRoute(route: SimulatedRoute): void {
    const { signal, tracks, element } = route;
    const pieces = element.steps?.map((step) => this.drawn.forStep(step));
    route.leg = pieces ? drawnLeg(route, pieces) : this.undrawnLeg(route);
    const standsIn = signal && this.pieceBefore.get(signal)?.track;
    route.proved = [...new Set([...tracks, ...route.leg.tracks])].filter((track) => track !== standsIn);
    watchLeg(route, route.leg);
  }

  /** Without a drawing, a route's path is its listed tracks, one after another. */
  private undrawnLeg(route: SimulatedRoute): SignalLeg {
    const { signal, tracks } = route;
    const { next, via } = this.signalAfter(route);
    const pieces = [...tracks, ...via].map((track): TrackPiece => ({
      track,
      lengthM: track.element.lengthM,
      onward: [],
      signals: [],
    }));
    for (const [index, piece] of pieces.entries()) pieces[index - 1]?.onward.push({ piece });
    const [first, last] = [pieces[0], pieces.at(-1)];
    if (!first || !last) return createLeg([], next, route);

    if (signal && !signal.element.post) this.pieceBefore.get(signal)?.onward.push({ piece: first, route });
    const leaves = last.track?.element.kind === 'blockTrack' || signal?.element.role === 'starting';
    last.platform = !leaves;
    if (next) {
      last.signals = [next];
      last.onward = this.pieceBefore.get(next)?.onward ?? [];
    } else if (leaves) last.onward = [{ piece: OUTSIDE }];
    return createLeg(pieces, next, route);
  }

  /** The route's `nextSignal`, or else a signal approached over its last track whose routes do not lead back. */
  private signalAfter(route: SimulatedRoute): { next?: SimulatedSignal; via: SimulatedTrack[] } {
    const { element, station, tracks, signal } = route;
    if (element.nextSignal) return { next: station.watch('signals', element.nextSignal), via: [] };
    const last = tracks.at(-1);
    if (!last) return { via: [] };
    const joined = last.element.joins.flatMap((ref) => station.watch('tracks', ref) ?? []);
    const behind = [...tracks.slice(0, -1), ...(signal?.approach ?? [])];
    const leadsOn = ({ routes }: SimulatedSignal): boolean =>
      routes.length > 0 && routes.every((on) => !on.tracks.some((its) => behind.includes(its)));
    for (const track of [last, ...joined]) {
      const next = this.approachedFrom.get(track)?.find(leadsOn);
      if (next) return { next, via: track === last ? [] : [track] };
    }
    return { via: [] };
  }

  private findEntries(routes: SimulatedRoute[]): void {
    for (const piece of this.drawn.all()) {
      if (!piece.reverse || !atEdge(piece.reverse)) continue;
      const { pieces, switches, signal } = walkToSignal(piece, ({ signals }) => signals[0]);
      if (signal && switches.length === 0) this.entries.push(createLeg(pieces, signal));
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

/** The legs that a signal can give to a train. Shunt routes are left out. */
export function legsFrom(signal: SimulatedSignal): SignalLeg[] {
  if (signal.automatic) return [signal.automatic];
  return signal.routes.flatMap(({ element, leg }) =>
    element.kind === 'route' && leg?.pieces.length ? leg : [],
  );
}

function watchLeg({ station }: SimulatedElement, { tracks, next, switches }: SignalLeg): void {
  const fouled = tracks.flatMap(({ fouls }) => fouls);
  for (const simulated of [...tracks, ...fouled, ...switches.map(({ points }) => points), next])
    simulated?.watchers.add(station);
}

/** Automatic signals beyond a departure route clear only while the block is set in their direction. */
function assignBlockDirection(leg: SignalLeg | undefined, end: BlockEnd): void {
  const signal = leg?.next;
  if (!signal?.automatic?.tracks.some((track) => end.section.tracks.includes(track)) || signal.direction)
    return;
  signal.direction = end;
  end.watchers.add(signal.station);
  assignBlockDirection(signal.automatic, end);
}
