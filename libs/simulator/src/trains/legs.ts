import type { SimulatedTrack } from '../elements/track';
import type { SimulatedRoute } from '../interlocking/route';
import type { SimulatedSignal } from '../interlocking/signal';
import { atEdge, type SwitchSetting, mainSignalOf, type TrackPiece, tracksOf } from './pieces';

/** A train's movement authority from one signal: to the next signal, out of the territory, or to a dead end. */
export interface SignalLeg {
  route?: SimulatedRoute;
  pieces: TrackPiece[];
  tracks: SimulatedTrack[];
  /** The switches beyond an automatic signal, which no route locks. */
  switches: SwitchSetting[];
  next?: SimulatedSignal;
  leaves: boolean;
  /** The signal that a train faces if it reverses at the end, and the pieces that lead back to it. */
  turn?: { signal: SimulatedSignal; pieces: TrackPiece[] };
}

export function createLeg(
  pieces: TrackPiece[],
  next: SimulatedSignal | undefined,
  route?: SimulatedRoute,
): SignalLeg {
  const last = pieces.at(-1);
  // A signal at the edge of the drawing with no routes is ignored, so that trains can leave.
  const leaves = last !== undefined && atEdge(last) && !next?.routes.length;
  const tracks = tracksOf(pieces);
  const turn = findReversal(pieces);
  return { route, pieces, tracks, switches: [], next: leaves ? undefined : next, leaves, turn };
}

const canClear = ({ routes, element }: SimulatedSignal): boolean =>
  routes.length > 0 || element.kind === 'blockSignal' || element.kind === 'stationBlockSignal';

/** Finds the signal that a train would face after reversing. There is none if it would first cross unlocked points. */
export function findReversal(pieces: TrackPiece[]): SignalLeg['turn'] {
  const back: TrackPiece[] = [];
  for (let piece = pieces.at(-1)?.reverse; piece?.track && !back.includes(piece);) {
    back.push(piece);
    const signal = [mainSignalOf(piece), ...piece.signals].find((each) => each && canClear(each));
    if (signal) return { signal, pieces: back };
    const came = pieces.at(-1 - back.length);
    const mayBeUnderTrain = (setting: SwitchSetting): boolean =>
      came !== undefined && setting.points.tracks.some((track) => track === back[0]?.track);
    if (piece.onward.some(({ setting }) => setting && !mayBeUnderTrain(setting))) return undefined;
    piece = came ? came.reverse : piece.onward[0]?.piece;
  }
  return undefined;
}

export interface PathToSignal {
  pieces: TrackPiece[];
  /** The switches crossed, with the positions needed. */
  switches: SwitchSetting[];
  signal?: SimulatedSignal;
}

/** Follows the track to the first signal that `ends` returns, taking the normal leg at facing points. */
export function walkToSignal(
  start: TrackPiece,
  ends: (piece: TrackPiece) => SimulatedSignal | undefined = mainSignalOf,
): PathToSignal {
  const pieces = new Set<TrackPiece>();
  const switches: SwitchSetting[] = [];
  let piece: TrackPiece | undefined = start;
  for (; piece?.track && !pieces.has(piece); piece = piece.onward[0]?.piece) {
    pieces.add(piece);
    const signal = ends(piece);
    if (signal) return { pieces: [...pieces], switches, signal };
    const setting = piece.onward[0]?.setting;
    if (setting) switches.push(setting);
  }
  return { pieces: [...pieces], switches };
}

/** The leg of a drawn route. A main route continues over plain line to the next signal, or to the edge. */
export function drawnLeg(route: SimulatedRoute, pieces: TrackPiece[]): SignalLeg {
  const last = pieces.at(-1);
  if (!last) return createLeg(pieces, undefined, route);
  if (route.element.kind === 'shuntRoute')
    return createLeg(pieces, mainSignalOf(last) ?? last.signals[0], route);
  const beyond = walkToSignal(last);
  const end = beyond.pieces.at(-1) ?? last;
  return beyond.switches.length === 0 && (beyond.signal ?? atEdge(end))
    ? createLeg([...pieces, ...beyond.pieces.slice(1)], beyond.signal, route)
    : createLeg(pieces, last.signals[0], route);
}

/** The leg of a signal with no routes: a block signal, or a main signal that leads over plain line. */
export function automaticLeg(signal: SimulatedSignal, ahead: TrackPiece): SignalLeg | undefined {
  const { kind } = signal.element;
  if (signal.routes.length > 0 || kind === 'shuntSignal') return undefined;
  const { pieces, switches, signal: next } = walkToSignal(ahead);
  const leg = { ...createLeg(pieces, next), switches };
  if (kind === 'mainSignal' && (switches.length > 0 || !(leg.next ?? leg.leaves))) return undefined;
  // Leave out the track that the signal stands in, which the waiting train itself occupies.
  const own = ahead.reverse?.onward[0]?.piece.track;
  return { ...leg, tracks: leg.tracks.filter((track) => track !== own) };
}
