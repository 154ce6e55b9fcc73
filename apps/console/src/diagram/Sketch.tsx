import type { Drawing, Station } from '@gwanje/territory';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import type { Reading } from '../source/source';
import { shownRuns, type TrackLook } from './symbols/states';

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
  const drawing = station?.drawing;
  if (!drawing) return <svg aria-hidden width={width} height={HEIGHT_PX} />;
  const { left, right, top, bottom } = drawing.bounds;
  const level = levelOf(drawing);
  const reach = Math.max(level - top, bottom - level, (HEIGHT_PX / 2 - 2) / MOST_PX_PER_UNIT);
  const x = scaleLinear([left, right], [0, width]);
  const y = scaleLinear([level - reach, level + reach], [2, HEIGHT_PX - 2]);
  const runs = shownRuns(station, drawing, reading);
  const pathOf = (look: TrackLook): string =>
    runs
      .filter((run) => run.look === look)
      .map(({ nodes }) => nodes.flatMap((node) => drawing.nodes[node] ?? []))
      .map(
        (points) =>
          `M${points.map((point) => `${x(point.x).toFixed(1)} ${Math.round(y(point.y))}`).join('L')}`,
      )
      .join('');
  return (
    <svg aria-hidden width={width} height={HEIGHT_PX}>
      {LOOKS.map((look) => (
        <path key={look} data-look={look} d={pathOf(look)} />
      ))}
    </svg>
  );
}
