import { type Box, boundingBox } from '@gwanje/territory';
import { FONT } from '../../theme/palette';
import { boxAt, expanded, centreOf, overlap, type PixelSize, sizeOf } from '../layout/geometry';
import type { LabelFont } from '../layout/scene';
import type { CanvasMark } from './marks';
import { memoiseByObject } from './memoise';

const MAX_CACHED_WIDTHS = 20_000;

const cssFont = ({ px, weight }: LabelFont): string => `${weight} ${px}px ${FONT}`;

const measuringContext = document.createElement('canvas').getContext('2d');
const widths = new Map<string, number>();

export function measure(text: string, font: LabelFont): PixelSize {
  const key = `${font.weight} ${font.px} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size >= MAX_CACHED_WIDTHS) widths.clear();
    if (measuringContext) measuringContext.font = cssFont(font);
    width = measuringContext?.measureText(text).width ?? text.length * font.px;
    widths.set(key, width);
  }
  return { width, height: font.px };
}

const boundsOf = (mark: CanvasMark): Box =>
  'box' in mark ? mark.box : 'points' in mark ? boundingBox(mark.points) : boxAt(mark.at, mark.radius * 2);

/** A box around every pixel that a mark touches, including anti-aliasing and overhanging letters. */
export const paintBoundsOf: (mark: CanvasMark) => Box = memoiseByObject((mark: CanvasMark) =>
  expanded(boundsOf(mark), 3 + (mark.shape === 'text' ? mark.font.px : (mark.width ?? 1)) / 2),
);

/** Paints the marks that overlap any of the areas. */
export function paint(
  canvas: CanvasRenderingContext2D,
  marks: readonly CanvasMark[],
  areas: readonly Box[],
): void {
  canvas.textAlign = 'center';
  canvas.lineJoin = 'round';
  for (const mark of marks) {
    const reach = paintBoundsOf(mark);
    if (!areas.some((area) => overlap(area, reach))) continue;
    if (mark.fill) canvas.fillStyle = mark.fill;
    if (mark.shape === 'text') {
      const { x, y } = centreOf(mark.box);
      canvas.font = cssFont(mark.font);
      // Most names are capitals and digits, whose centre is this far above the baseline.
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

function trace(canvas: CanvasRenderingContext2D, mark: Exclude<CanvasMark, { shape: 'text' }>): void {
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
