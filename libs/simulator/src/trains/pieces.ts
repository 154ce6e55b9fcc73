import {
  heading,
  type Point,
  reversed,
  type Step,
  stepKey,
  type SwitchPosition,
  Topology,
} from '@gwanje/territory';
import type { SwitchUnit } from '../field/switch';
import type { TrackUnit } from '../field/track';
import type { RouteUnit } from '../interlocking/route';
import type { SignalUnit } from '../interlocking/signal';
import type { World } from '../world';

export interface Lie {
  unit: SwitchUnit;
  position: SwitchPosition;
}

/** A way on from a piece. In a drawing the switches choose; without one, the route that is set does. */
export interface Onward {
  piece: Piece;
  lie?: Lie;
  route?: RouteUnit;
}

/** A stretch of one track circuit, run in one direction. */
export interface Piece {
  /** Absent beyond the edge of the territory. */
  track?: TrackUnit;
  lengthM: number;
  onward: Onward[];
  /** The signals that face a train at its end. */
  signals: SignalUnit[];
  /** The same stretch the other way; known only in a drawing. */
  reverse?: Piece;
  /** The way that it runs in the drawing. */
  heading?: Point;
  /** Its end is where a calling train stops. */
  platform?: boolean;
  buffer?: boolean;
}

/** Where trains go when they leave. */
export const OUTSIDE: Piece = { lengthM: Infinity, onward: [], signals: [] };

export const atEdge = (piece: Piece): boolean => piece.onward[0]?.piece === OUTSIDE;

export const lengthOf = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, { lengthM }) => sum + lengthM, 0);

export function tracksOf(pieces: readonly Piece[]): TrackUnit[] {
  return [...new Set(pieces.flatMap(({ track }) => track ?? []))];
}

export const mainSignalOf = (piece: Piece): SignalUnit | undefined =>
  piece.signals.find(({ element }) => element.kind !== 'shuntSignal');

export const endsTrack = (piece: Piece): boolean =>
  mainSignalOf(piece) !== undefined || piece.onward.every((way) => way.piece.track !== piece.track);

/** Every drawn step of a world, as pieces. */
export class DrawnPieces {
  private readonly byStep = new Map<string, Piece>();

  constructor(world: World) {
    const topology = new Topology(world.territory.stations);
    const steps: [Step, Piece][] = [];
    for (const station of world.stations.values()) {
      for (const [segment, { track, lengthM }] of station.plan.drawing?.segments.entries() ?? []) {
        for (const forward of [true, false]) {
          const step = { station: station.code, segment, forward };
          const piece = { track: station.tracks.get(track), lengthM, onward: [], signals: [] };
          this.byStep.set(stepKey(step), piece);
          steps.push([step, piece]);
        }
      }
    }
    for (const [step, piece] of steps) {
      piece.reverse = this.of(reversed(step));
      piece.heading = heading(topology.end(reversed(step)), topology.end(step));
      piece.buffer = topology.end(step).buffer;
      piece.signals = topology
        .signalsAfter(step)
        .flatMap(({ ref }) => world.station(ref.station).signals.get(ref.id) ?? []);
      piece.onward = topology.waysOn(step).map(({ step: next, needs }) => {
        const unit = needs && world.station(needs.switch.station).switches.get(needs.switch.id);
        return { piece: this.of(next), lie: unit && { unit, position: needs.position } };
      });
      if (piece.onward.length === 0 && !piece.buffer) piece.onward = [{ piece: OUTSIDE }];
      piece.platform = endsPlatform(piece);
    }
  }

  of(step: Step): Piece {
    const piece = this.byStep.get(stepKey(step));
    if (!piece) throw new Error(`No piece ${stepKey(step)}`);
    return piece;
  }

  all(): Iterable<Piece> {
    return this.byStep.values();
  }
}

/** At a station with no platforms drawn, trains call wherever a station track ends at a signal or a buffer stop. */
function endsPlatform(piece: Piece): boolean {
  const { track } = piece;
  if (!track) return false;
  const listed = track.station.plan.drawing?.platforms.flatMap(({ tracks }) => tracks) ?? [];
  const signal = mainSignalOf(piece);
  if (listed.length === 0)
    return (
      track.element.kind === 'track' && (signal ? signal.element.role !== 'home' : piece.buffer === true)
    );
  return listed.includes(track.element.id) && endsTrack(piece);
}
