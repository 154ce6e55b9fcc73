import { CollisionGrid } from '../../diagram/layout/collision-grid';
import { delayMark } from '../../diagram/layout/train-boxes';
import { FONT } from '../../theme/palette';
import { type GraphColours, STROKE_STYLES } from './graph-colours';
import { courseOf, type TrainLine, STROKES, type GraphVertex } from './train-lines';
import type { GraphScales } from './view';
import { boxAt, type Context2D } from '../../diagram/layout/geometry';

/** With more trains in view than `thick`, lines are drawn thin. Above `detailed`, dashes and numbers are left out. */
const MAX_TRAINS = { thick: 150, detailed: 400 };
const LABEL = { px: 12, lift: 9 };

/** Draws the train lines, and as many of their numbers as fit. */
export function paintLines(
  context: Context2D,
  lines: readonly TrainLine[],
  scales: GraphScales,
  colours: GraphColours,
  bold = false,
): void {
  const { left, top, right, bottom } = scales.plot;
  const [crowded, detailed] = [lines.length > MAX_TRAINS.thick, lines.length <= MAX_TRAINS.detailed];
  context.save();
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.clip();
  context.lineJoin = 'round';
  for (const stroke of STROKES) {
    const { width, dash, alpha } = STROKE_STYLES[stroke];
    for (const line of lines) {
      const { cancelled } = line.run;
      context.strokeStyle = cancelled ? colours.quiet : colours.ofClass(line.class);
      context.lineWidth = crowded ? 1 : width + (bold && stroke !== 'planned' ? 1 : 0);
      context.globalAlpha = crowded ? alpha ** 2 : bold ? 1 : alpha;
      if (detailed) context.setLineDash(cancelled && stroke === 'planned' ? [2, 4] : dash);
      trace(context, line[stroke], scales);
    }
  }
  context.setLineDash([]);
  context.globalAlpha = 1;
  if (detailed) writeNumbers(context, lines, scales, colours);
  context.restore();
}

/** Strokes only the part within the period, because dashes outside the canvas take just as long to draw. */
function trace(context: Context2D, vertices: readonly GraphVertex[], { plot, x, y }: GraphScales): void {
  const [early, late] = [x.invert(plot.left), x.invert(plot.right)];
  context.beginPath();
  for (const [index, [ms, km]] of vertices.entries()) {
    if ((vertices[index + 1]?.[0] ?? ms) >= early) context.lineTo(x(ms), y(km));
    if (ms > late) break;
  }
  // A train with only one time is drawn as a tick at its station.
  const [only] = vertices;
  if (only && vertices.length === 1) context.lineTo(x(only[0]) + 3, y(only[1]));
  context.stroke();
}

function writeNumbers(
  context: Context2D,
  lines: readonly TrainLine[],
  scales: GraphScales,
  colours: GraphColours,
): void {
  const space = new CollisionGrid();
  context.font = `600 ${LABEL.px}px ${FONT}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.strokeStyle = colours.ground;
  context.lineWidth = 3;
  for (const line of lines) {
    const text = `${line.run.number} ${delayMark(line.delayS)}`.trim();
    const place = placeAlong(courseOf(line), context.measureText(text).width, scales, space);
    if (!place) continue;
    context.save();
    context.translate(place.x, place.y);
    context.rotate(place.angle);
    context.fillStyle = line.run.cancelled ? colours.quiet : colours.ofClass(line.class);
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.restore();
  }
}

/** The first free position beside a line, at the line's angle. Stops and short segments are tried last. */
function placeAlong(
  course: readonly GraphVertex[],
  widthPx: number,
  { plot, x, y }: GraphScales,
  space: CollisionGrid,
): { x: number; y: number; angle: number } | undefined {
  const stretches = course.map((to, index) => [course[index - 1] ?? to, to] as const);
  const isShort = ([from, to]: readonly [GraphVertex, GraphVertex]): number =>
    Number(Math.abs(y(to[1]) - y(from[1])) < widthPx);
  for (const [from, to] of stretches.sort((a, b) => isShort(a) - isShort(b))) {
    const angle = Math.atan2(y(to[1]) - y(from[1]), x(to[0]) - x(from[0]));
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const width = widthPx * Math.abs(cos) + LABEL.px * Math.abs(sin) + 4;
    const height = widthPx * Math.abs(sin) + LABEL.px * Math.abs(cos) + 4;
    for (const share of [0.5, 0.15, 0.85]) {
      const at = {
        x: x(from[0] + (to[0] - from[0]) * share) + sin * LABEL.lift,
        y: y(from[1] + (to[1] - from[1]) * share) - cos * LABEL.lift,
      };
      const box = boxAt(at, width, height);
      const inside =
        box.left >= plot.left && box.right <= plot.right && box.top >= plot.top && box.bottom <= plot.bottom;
      if (!inside || !space.isFree(box)) continue;
      space.reserve(box);
      return { ...at, angle };
    }
  }
  return undefined;
}
