import { type Box, boxAround } from '@gwanje/territory';
import { FONT } from '../../look/palette';
import { boxAt, grown, middleOf, overlap, type Size, sizeOf } from '../layout/geometry';
import type { Font } from '../layout/scene';
import type { Mark } from './marks';
import { oncePer } from './remembered';

const MOST_MEASURED = 20_000;

const cssFont = ({ px, weight }: Font): string => `${weight} ${px}px ${FONT}`;

const ruler = document.createElement('canvas').getContext('2d');
const widths = new Map<string, number>();

export function measure(text: string, font: Font): Size {
  const key = `${font.weight} ${font.px} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size >= MOST_MEASURED) widths.clear();
    if (ruler) ruler.font = cssFont(font);
    width = ruler?.measureText(text).width ?? text.length * font.px;
    widths.set(key, width);
  }
  return { width, height: font.px };
}

const boundsOf = (mark: Mark): Box =>
  'box' in mark ? mark.box : 'points' in mark ? boxAround(mark.points) : boxAt(mark.at, mark.radius * 2);

/** Holds every pixel that a mark touches, with room for smoothing and for letters that overhang. */
export const reachOf: (mark: Mark) => Box = oncePer((mark: Mark) =>
  grown(boundsOf(mark), 3 + (mark.shape === 'text' ? mark.font.px : (mark.width ?? 1)) / 2),
);

/** Paints those of the marks that reach into any of the areas. */
export function paint(canvas: CanvasRenderingContext2D, marks: readonly Mark[], areas: readonly Box[]): void {
  canvas.textAlign = 'center';
  canvas.lineJoin = 'round';
  for (const mark of marks) {
    const reach = reachOf(mark);
    if (!areas.some((area) => overlap(area, reach))) continue;
    if (mark.fill) canvas.fillStyle = mark.fill;
    if (mark.shape === 'text') {
      const { x, y } = middleOf(mark.box);
      canvas.font = cssFont(mark.font);
      // Capitals and digits, which most names are, have their middle this far above the baseline.
      canvas.fillText(mark.text, x, Math.round(y + mark.font.px * 0.355));
      continue;
    }
    trace(canvas, mark);
    if (mark.fill) canvas.fill();
    if (!mark.stroke) continue;
    canvas.strokeStyle = mark.stroke;
    canvas.lineWidth = mark.width ?? 1;
    canvas.setLineDash(mark.dash ?? []);
    canvas.stroke();
  }
}

function trace(canvas: CanvasRenderingContext2D, mark: Exclude<Mark, { shape: 'text' }>): void {
  canvas.beginPath();
  if (mark.shape === 'disc') {
    canvas.arc(mark.at.x, mark.at.y, mark.radius, 0, 2 * Math.PI);
  } else if (mark.shape === 'box') {
    const { width, height } = sizeOf(mark.box);
    canvas.roundRect(mark.box.left, mark.box.top, width, height, mark.radius);
  } else {
    for (const { x, y } of mark.points) canvas.lineTo(x, y);
    if (mark.shape === 'polygon') canvas.closePath();
  }
}
