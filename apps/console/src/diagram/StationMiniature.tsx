import type { Drawing, Station } from '@gwanje/territory';
import { scaleLinear } from 'd3-scale';
import { type ReactNode, useMemo } from 'react';
import type { StationReading } from '../state/railway-source';
import { type FromStates, memoiseByStates } from './symbols/memoise';
import { pathsByTrack, type TrackAppearance } from './symbols/states';

const HEIGHT_PX = 36;
const MAX_PX_PER_UNIT = 3;
/** In painting order. */
const APPEARANCES: readonly TrackAppearance[] = ['clear', 'unknown', 'locked', 'cleared', 'occupied'];

/** The y at which the line enters and leaves a station, so that it runs straight from one miniature to the next. */
function levelOf({ nodes, bounds }: Drawing): number {
  const levels = nodes.filter(({ join }) => join).map(({ y }) => y);
  return levels.length > 0
    ? (Math.min(...levels) + Math.max(...levels)) / 2
    : (bounds.top + bounds.bottom) / 2;
}

/** For each track, a function from states to SVG path fragments. */
function piecesOf(
  station: Station,
  width: number,
): FromStates<{ appearance: TrackAppearance; path: string }[]>[] {
  const { drawing } = station;
  if (!drawing) return [];
  const { left, right, top, bottom } = drawing.bounds;
  const level = levelOf(drawing);
  const reach = Math.max(level - top, bottom - level, (HEIGHT_PX / 2 - 2) / MAX_PX_PER_UNIT);
  const x = scaleLinear([left, right], [0, width]);
  const y = scaleLinear([level - reach, level + reach], [2, HEIGHT_PX - 2]);
  const points = drawing.nodes.map((node) => `${x(node.x).toFixed(1)} ${Math.round(y(node.y))}`);
  return pathsByTrack(station).map((pathsIn) =>
    memoiseByStates((states) =>
      pathsIn(states).map(({ appearance, nodes }) => ({
        appearance,
        path: `M${nodes.map((node) => points[node]).join('L')}`,
      })),
    ),
  );
}

interface Props {
  station?: Station;
  reading: StationReading;
  width: number;
}

/** A station's tracks and their states, scaled to one cell of the overview. */
export function StationMiniature({ station, reading, width }: Props): ReactNode {
  const tracks = useMemo(() => (station ? piecesOf(station, width) : []), [station, width]);
  const pieces = tracks.flatMap((piecesIn) => piecesIn(reading));
  const pathOf = (appearance: TrackAppearance): string =>
    pieces.reduce((whole, piece) => (piece.appearance === appearance ? whole + piece.path : whole), '');
  return (
    <svg aria-hidden width={width} height={HEIGHT_PX}>
      {tracks.length > 0 &&
        APPEARANCES.map((appearance) => (
          <path key={appearance} data-appearance={appearance} d={pathOf(appearance)} />
        ))}
    </svg>
  );
}
