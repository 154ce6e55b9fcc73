import type { Drawing, Station } from '@gwanje/territory';
import { scaleLinear } from 'd3-scale';
import { type ReactNode, useMemo } from 'react';
import type { Reading } from '../source/source';
import { type FromStates, remembered } from './symbols/remembered';
import { runsByTrack, type TrackLook } from './symbols/states';

const HEIGHT_PX = 36;
const MOST_PX_PER_UNIT = 3;
/** In the order of painting. */
const LOOKS: readonly TrackLook[] = ['clear', 'unknown', 'locked', 'cleared', 'occupied'];

/** The level at which the line enters and leaves, so that it runs straight from one sketch to the next. */
function levelOf({ nodes, bounds }: Drawing): number {
  const levels = nodes.filter(({ join }) => join).map(({ y }) => y);
  return levels.length > 0
    ? (Math.min(...levels) + Math.max(...levels)) / 2
    : (bounds.top + bounds.bottom) / 2;
}

/** Each track's runs as pieces of an SVG path. */
function piecesOf(station: Station, width: number): FromStates<{ look: TrackLook; path: string }[]>[] {
  const { drawing } = station;
  if (!drawing) return [];
  const { left, right, top, bottom } = drawing.bounds;
  const level = levelOf(drawing);
  const reach = Math.max(level - top, bottom - level, (HEIGHT_PX / 2 - 2) / MOST_PX_PER_UNIT);
  const x = scaleLinear([left, right], [0, width]);
  const y = scaleLinear([level - reach, level + reach], [2, HEIGHT_PX - 2]);
  const points = drawing.nodes.map((node) => `${x(node.x).toFixed(1)} ${Math.round(y(node.y))}`);
  return runsByTrack(station).map((runsIn) =>
    remembered((states) =>
      runsIn(states).map(({ look, nodes }) => ({
        look,
        path: `M${nodes.map((node) => points[node]).join('L')}`,
      })),
    ),
  );
}

/** A station's tracks and their states, squeezed into a cell of the overview. */
export function Sketch({
  station,
  reading,
  width,
}: {
  station?: Station;
  reading: Reading;
  width: number;
}): ReactNode {
  const tracks = useMemo(() => (station ? piecesOf(station, width) : []), [station, width]);
  const pieces = tracks.flatMap((piecesIn) => piecesIn(reading));
  const pathOf = (look: TrackLook): string =>
    pieces.reduce((whole, piece) => (piece.look === look ? whole + piece.path : whole), '');
  return (
    <svg aria-hidden width={width} height={HEIGHT_PX}>
      {tracks.length > 0 && LOOKS.map((look) => <path key={look} data-look={look} d={pathOf(look)} />)}
    </svg>
  );
}
