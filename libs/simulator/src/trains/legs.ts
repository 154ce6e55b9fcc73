import type { TrackUnit } from '../field/track';
import type { RouteUnit } from '../interlocking/route';
import type { SignalUnit } from '../interlocking/signal';
import { atEdge, type Lie, mainSignalOf, type Piece, tracksOf } from './pieces';

/** How far one signal lets a train go: to the next signal, out of the territory, or to a dead end. */
export interface Leg {
  route?: RouteUnit;
  pieces: Piece[];
  tracks: TrackUnit[];
  /** The switches under an automatic signal, which no route holds. */
  switches: Lie[];
  next?: SignalUnit;
  leaves: boolean;
  /** The signal that a train faces if it turns round at the end, and the pieces back to it. */
  turn?: { signal: SignalUnit; pieces: Piece[] };
}

export function legOver(pieces: Piece[], next: SignalUnit | undefined, route?: RouteUnit): Leg {
  const last = pieces.at(-1);
  // A signal at the very edge with no route from it is only where the drawing stops.
  const leaves = last !== undefined && atEdge(last) && !next?.routes.length;
  const tracks = tracksOf(pieces);
  return {
    route,
    pieces,
    tracks,
    switches: [],
    next: leaves ? undefined : next,
    leaves,
    turn: turnOn(pieces),
  };
}

const canClear = ({ routes, element }: SignalUnit): boolean =>
  routes.length > 0 || element.kind === 'blockSignal' || element.kind === 'stationBlockSignal';

/** A train that has turned must not have to cross points that nothing holds before it reaches a signal. */
export function turnOn(pieces: Piece[]): Leg['turn'] {
  const back: Piece[] = [];
  for (let piece = pieces.at(-1)?.reverse; piece?.track && !back.includes(piece);) {
    back.push(piece);
    const signal = [mainSignalOf(piece), ...piece.signals].find((each) => each && canClear(each));
    if (signal) return { signal, pieces: back };
    const came = pieces.at(-1 - back.length);
    const mayLieUnder = (lie: Lie): boolean =>
      came !== undefined && lie.unit.tracks.some((track) => track === back[0]?.track);
    if (piece.onward.some(({ lie }) => lie && !mayLieUnder(lie))) return undefined;
    piece = came ? came.reverse : piece.onward[0]?.piece;
  }
  return undefined;
}

export interface Stretch {
  pieces: Piece[];
  /** The switches crossed, as they must lie. */
  switches: Lie[];
  signal?: SignalUnit;
}

/** From a piece on to the first signal that `ends` finds, taking the normal leg at facing points. */
export function walk(start: Piece, ends: (piece: Piece) => SignalUnit | undefined = mainSignalOf): Stretch {
  const pieces = new Set<Piece>();
  const switches: Lie[] = [];
  for (
    let piece: Piece | undefined = start;
    piece?.track && !pieces.has(piece);
    piece = piece.onward[0]?.piece
  ) {
    pieces.add(piece);
    const signal = ends(piece);
    if (signal) return { pieces: [...pieces], switches, signal };
    const lie = piece.onward[0]?.lie;
    if (lie) switches.push(lie);
  }
  return { pieces: [...pieces], switches };
}

/** A main route that ends short of a signal runs on over plain line to the next one, or to the edge. */
export function drawnLeg(route: RouteUnit, pieces: Piece[]): Leg {
  const last = pieces.at(-1);
  if (!last) return legOver(pieces, undefined, route);
  if (route.element.kind === 'shuntRoute')
    return legOver(pieces, mainSignalOf(last) ?? last.signals[0], route);
  const beyond = walk(last);
  const end = beyond.pieces.at(-1) ?? last;
  return beyond.switches.length === 0 && (beyond.signal ?? atEdge(end))
    ? legOver([...pieces, ...beyond.pieces.slice(1)], beyond.signal, route)
    : legOver(pieces, last.signals[0], route);
}

/** A block signal with no routes works by itself; so does a main signal with none, over plain line. */
export function automaticLeg(signal: SignalUnit, ahead: Piece): Leg | undefined {
  const { kind } = signal.element;
  if (signal.routes.length > 0 || kind === 'shuntSignal') return undefined;
  const { pieces, switches, signal: next } = walk(ahead);
  const leg = { ...legOver(pieces, next), switches };
  if (kind === 'mainSignal' && (switches.length > 0 || !(leg.next ?? leg.leaves))) return undefined;
  // The track that it stands in is occupied by the very train that waits at it.
  const own = ahead.reverse?.onward[0]?.piece.track;
  return { ...leg, tracks: leg.tracks.filter((track) => track !== own) };
}
