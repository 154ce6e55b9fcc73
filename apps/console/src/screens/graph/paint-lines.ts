import type { Box } from '@gwanje/territory';
import { Space } from '../../diagram/layout/space';
import { delayMark } from '../../diagram/layout/train-boxes';
import { FONT } from '../../look/palette';
import { type Inks, PENS } from './inks';
import { courseOf, type Line, STROKES, type Vertex } from './lines';
import type { Scales } from './view';

/** With more trains in view than these, thick lines would merge, and then dashes and numbers could not be made out. */
const MOST_TRAINS = { thick: 150, detailed: 400 };
const LABEL = { px: 12, lift: 9 };

/** Draws the trains, and as many of their numbers as have room. `bold` ones stand out from what lies beneath. */
export function paintLines(
  pen: CanvasRenderingContext2D,
  lines: readonly Line[],
  scales: Scales,
  inks: Inks,
  bold = false,
): void {
  const { left, top, right, bottom } = scales.plot;
  const [crowded, detailed] = [lines.length > MOST_TRAINS.thick, lines.length <= MOST_TRAINS.detailed];
  pen.save();
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  pen.lineJoin = 'round';
  for (const stroke of STROKES) {
    const { width, dash, alpha } = PENS[stroke];
    for (const line of lines) {
      const { cancelled } = line.run;
      pen.strokeStyle = cancelled ? inks.quiet : inks.ofClass(line.class);
      pen.lineWidth = crowded ? 1 : width + (bold && stroke !== 'planned' ? 1 : 0);
      pen.globalAlpha = crowded ? alpha ** 2 : bold ? 1 : alpha;
      if (detailed) pen.setLineDash(cancelled && stroke === 'planned' ? [2, 4] : dash);
      trace(pen, line[stroke], scales);
    }
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
  if (detailed) writeNumbers(pen, lines, scales, inks);
  pen.restore();
}

/** Only the stretches within the period, as dashes cost as much out of sight as in it. */
function trace(pen: CanvasRenderingContext2D, vertices: readonly Vertex[], { plot, x, y }: Scales): void {
  const [early, late] = [x.invert(plot.left), x.invert(plot.right)];
  pen.beginPath();
  for (const [index, [ms, km]] of vertices.entries()) {
    if ((vertices[index + 1]?.[0] ?? ms) >= early) pen.lineTo(x(ms), y(km));
    if (ms > late) break;
  }
  // A train with one time and no other is a tick on its station.
  const [only] = vertices;
  if (only && vertices.length === 1) pen.lineTo(x(only[0]) + 3, y(only[1]));
  pen.stroke();
}

function writeNumbers(
  pen: CanvasRenderingContext2D,
  lines: readonly Line[],
  scales: Scales,
  inks: Inks,
): void {
  const space = new Space();
  pen.font = `600 ${LABEL.px}px ${FONT}`;
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.strokeStyle = inks.ground;
  pen.lineWidth = 3;
  for (const line of lines) {
    const text = `${line.run.number} ${delayMark(line.delayS)}`.trim();
    const place = placeAlong(courseOf(line), pen.measureText(text).width, scales, space);
    if (!place) continue;
    pen.save();
    pen.translate(place.x, place.y);
    pen.rotate(place.angle);
    pen.fillStyle = line.run.cancelled ? inks.quiet : inks.ofClass(line.class);
    pen.strokeText(text, 0, 0);
    pen.fillText(text, 0, 0);
    pen.restore();
  }
}

/** The first free place beside a line, slanted as the line is. Stops and short runs are tried last. */
function placeAlong(
  course: readonly Vertex[],
  widthPx: number,
  { plot, x, y }: Scales,
  space: Space,
): { x: number; y: number; angle: number } | undefined {
  const stretches = course.map((to, index) => [course[index - 1] ?? to, to] as const);
  const isShort = ([from, to]: readonly [Vertex, Vertex]): number =>
    Number(Math.abs(y(to[1]) - y(from[1])) < widthPx);
  for (const [from, to] of stretches.sort((a, b) => isShort(a) - isShort(b))) {
    const angle = Math.atan2(y(to[1]) - y(from[1]), x(to[0]) - x(from[0]));
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const halfWidth = (widthPx * Math.abs(cos) + LABEL.px * Math.abs(sin)) / 2 + 2;
    const halfHeight = (widthPx * Math.abs(sin) + LABEL.px * Math.abs(cos)) / 2 + 2;
    for (const share of [0.5, 0.15, 0.85]) {
      const at = {
        x: x(from[0] + (to[0] - from[0]) * share) + sin * LABEL.lift,
        y: y(from[1] + (to[1] - from[1]) * share) - cos * LABEL.lift,
      };
      const box: Box = {
        left: at.x - halfWidth,
        right: at.x + halfWidth,
        top: at.y - halfHeight,
        bottom: at.y + halfHeight,
      };
      const inside =
        box.left >= plot.left && box.right <= plot.right && box.top >= plot.top && box.bottom <= plot.bottom;
      if (!inside || !space.isFree(box)) continue;
      space.take(box);
      return { ...at, angle };
    }
  }
  return undefined;
}
