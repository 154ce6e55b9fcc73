import type { SimulatedSignal } from '../interlocking/signal';
import type { SignalLeg } from './legs';
import { mainSignalOf, type PieceConnection, type TrackPiece } from './pieces';
import type { SimulatedTrain } from './train';

const STOP_SHORT_M = 10;
const TOP_SPEED_KMH = 100;
const SIGHT_M = 80;
const DIVERGING_KMH = 45;
const AT_SIGHT_KMH = 25;

export type StopCause = 'signal' | 'call' | 'deadEnd' | 'switch' | 'train';

export interface DrivingLimits {
  /** The highest speed from which the train can still brake for every limit ahead. */
  speedMps: number;
  stop?: { inM: number; cause: StopCause };
}

/** The signal that a train must obey at the end of a piece. On a main route it ignores shunt signals. */
export function bindingSignal(piece: TrackPiece, leg: SignalLeg): SimulatedSignal | undefined {
  if (piece.signals.length === 0 || (leg.leaves && piece === leg.pieces.at(-1))) return undefined;
  // Some interlocking tables have routes that run past main signals, and lock the whole way.
  if (piece !== leg.pieces.at(-1) && leg.pieces.includes(piece)) return undefined;
  return piece.signals.find(({ open }) => open) ?? mainSignalOf(piece) ?? piece.signals[0];
}

/** The connection that a train takes, given the true positions of the switches. */
export function nextConnection(piece: TrackPiece): PieceConnection | undefined {
  return piece.onward.find(({ setting, route }) =>
    setting ? setting.points.position === setting.position : (route?.cleared ?? true),
  );
}

const mps = (kmh = Infinity): number => kmh / 3.6;
const atSight = (signal: SimulatedSignal): boolean =>
  signal.route?.permission === 'callOn' || signal.route?.element.kind === 'shuntRoute';

export const limitAfter = (signal: SimulatedSignal): number =>
  atSight(signal) ? mps(AT_SIGHT_KMH) : Infinity;

/** Works out the speed limit and the next stop within the train's braking and sighting distance. */
export function lookAhead(train: SimulatedTrain): DrivingLimits {
  let speedMps = Math.min(mps(train.plan.speedKmh ?? TOP_SPEED_KMH), train.signalLimitMps);
  for (const { track } of train.pieces) speedMps = Math.min(speedMps, mps(track?.element.speedKmh));
  const slowTo = (limitMps: number, inM: number): void => {
    speedMps = Math.min(speedMps, Math.sqrt(limitMps ** 2 + 2 * train.brakingMps2 * inM));
  };
  const stopAt = (atM: number, cause: StopCause, shortM = STOP_SHORT_M): DrivingLimits => {
    const inM = Math.max(0, atM - shortM);
    slowTo(0, inM);
    return { speedMps, stop: { inM, cause } };
  };

  const horizonM = train.speedMps ** 2 / (2 * train.brakingMps2) + SIGHT_M;
  let { leg, head: piece } = train;
  for (let startM = -train.headM; ;) {
    const obstacleM = nearestTrain(train, piece, -startM);
    if (obstacleM !== undefined) return stopAt(startM + obstacleM, 'train');
    const endM = startM + piece.lengthM;
    if (endM > horizonM) return { speedMps };
    if (train.callAt(piece))
      return stopAt(endM, 'call', Math.min(STOP_SHORT_M, (piece.track?.element.lengthM ?? 0) / 2));

    const signal = bindingSignal(piece, leg);
    if (signal) {
      if (!signal.open)
        return stopAt(endM, signal.routes.length > 0 || signal.automatic ? 'signal' : 'deadEnd');
      slowTo(limitAfter(signal), endM);
      leg = signal.leg ?? leg;
    } else if (piece === leg.pieces.at(-1) && !leg.leaves) return stopAt(endM, 'deadEnd');

    const way = nextConnection(piece);
    if (!way) return stopAt(endM, piece.onward.some(({ setting }) => setting) ? 'switch' : 'deadEnd');
    slowTo(mps(way.piece.track?.element.speedKmh), endM);
    if (way.setting?.position === 'reverse') slowTo(mps(DIVERGING_KMH), endM);
    piece = way.piece;
    startM = endM;
  }
}

/** The distance into a piece of the nearest other train, ignoring any that is wholly before `fromM`. */
function nearestTrain(train: SimulatedTrain, piece: TrackPiece, fromM: number): number | undefined {
  let nearestM: number | undefined;
  for (const other of piece.track?.trains ?? []) {
    const span = other === train ? undefined : other.spanOn(piece);
    if (span && span.toM > fromM) nearestM = Math.min(nearestM ?? Infinity, span.fromM);
  }
  return nearestM;
}
