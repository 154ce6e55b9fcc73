import {
  heading,
  type Point,
  reverseStep,
  type TrackStep,
  stepKey,
  type SwitchPosition,
  Topology,
} from '@gwanje/territory';
import type { SimulatedSwitch } from '../elements/switch';
import type { SimulatedTrack } from '../elements/track';
import type { SimulatedRoute } from '../interlocking/route';
import type { SimulatedSignal } from '../interlocking/signal';
import type { SimulationWorld } from '../simulation-world';

export interface SwitchSetting {
  points: SimulatedSwitch;
  position: SwitchPosition;
}

/** A connection to the next piece. In a drawing it depends on a switch; without one, on the route that is set. */
export interface PieceConnection {
  piece: TrackPiece;
  setting?: SwitchSetting;
  route?: SimulatedRoute;
}

/** A length of one track circuit, travelled in one direction. */
export interface TrackPiece {
  /** Absent beyond the edge of the territory. */
  track?: SimulatedTrack;
  lengthM: number;
  onward: PieceConnection[];
  /** The signals that face a train at its end. */
  signals: SimulatedSignal[];
  /** The same piece in the opposite direction. Only drawn pieces have one. */
  reverse?: TrackPiece;
  /** Its direction in the drawing. */
  heading?: Point;
  /** A calling train stops at its end. */
  platform?: boolean;
  buffer?: boolean;
}

/** The piece beyond every edge of the territory. */
export const OUTSIDE: TrackPiece = { lengthM: Infinity, onward: [], signals: [] };

export const atEdge = (piece: TrackPiece): boolean => piece.onward[0]?.piece === OUTSIDE;

export const lengthOf = (pieces: readonly TrackPiece[]): number =>
  pieces.reduce((sum, { lengthM }) => sum + lengthM, 0);

export function tracksOf(pieces: readonly TrackPiece[]): SimulatedTrack[] {
  return [...new Set(pieces.flatMap(({ track }) => track ?? []))];
}

export const mainSignalOf = (piece: TrackPiece): SimulatedSignal | undefined =>
  piece.signals.find(({ element }) => element.kind !== 'shuntSignal');

export const endsTrack = (piece: TrackPiece): boolean =>
  mainSignalOf(piece) !== undefined || piece.onward.every((way) => way.piece.track !== piece.track);

/** A piece for each direction of every drawn segment. */
export class DrawnPieces {
  private readonly byStep = new Map<string, TrackPiece>();

  constructor(world: SimulationWorld) {
    const topology = new Topology(world.territory.stations);
    const steps: [TrackStep, TrackPiece][] = [];
    for (const station of world.stations.values()) {
      for (const [segment, { track, lengthM }] of station.definition.drawing?.segments.entries() ?? []) {
        for (const forward of [true, false]) {
          const step = { station: station.code, segment, forward };
          const piece = { track: station.tracks.get(track), lengthM, onward: [], signals: [] };
          this.byStep.set(stepKey(step), piece);
          steps.push([step, piece]);
        }
      }
    }
    for (const [step, piece] of steps) {
      piece.reverse = this.forStep(reverseStep(step));
      piece.heading = heading(topology.endNode(reverseStep(step)), topology.endNode(step));
      piece.buffer = topology.endNode(step).buffer;
      piece.signals = topology
        .signalsAfter(step)
        .flatMap(({ ref }) => world.station(ref.station).signals.get(ref.id) ?? []);
      piece.onward = topology.nextSteps(step).map(({ step: next, needs }) => {
        const points = needs && world.station(needs.switch.station).switches.get(needs.switch.id);
        return { piece: this.forStep(next), setting: points && { points, position: needs.position } };
      });
      if (piece.onward.length === 0 && !piece.buffer) piece.onward = [{ piece: OUTSIDE }];
      piece.platform = endsPlatform(piece);
    }
  }

  forStep(step: TrackStep): TrackPiece {
    const piece = this.byStep.get(stepKey(step));
    if (!piece) throw new Error(`No piece ${stepKey(step)}`);
    return piece;
  }

  all(): Iterable<TrackPiece> {
    return this.byStep.values();
  }
}

/** At a station with no drawn platforms, trains call wherever a station track ends at a signal or a buffer stop. */
function endsPlatform(piece: TrackPiece): boolean {
  const { track } = piece;
  if (!track) return false;
  const listed = track.station.definition.drawing?.platforms.flatMap(({ tracks }) => tracks) ?? [];
  const signal = mainSignalOf(piece);
  if (listed.length === 0)
    return (
      track.element.kind === 'track' && (signal ? signal.element.role !== 'home' : piece.buffer === true)
    );
  return listed.includes(track.element.id) && endsTrack(piece);
}
