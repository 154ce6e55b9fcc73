import type { Box } from '@gwanje/territory';
import { overlap, type Context2D } from '../layout/geometry';
import type { CanvasMark } from './marks';
import { paint, paintBoundsOf } from './paint';

/** With more changed marks than this, a full repaint is faster than patching. */
const MAX_PATCHES = 100;

export interface Painting {
  marks: readonly CanvasMark[];
  view: Box;
}

const SIDES = ['left', 'top', 'right', 'bottom'] as const;

function without(marks: readonly CanvasMark[], others: readonly CanvasMark[]): CanvasMark[] {
  const known = new Set(others);
  return marks.filter((mark) => !known.has(mark));
}

/** The areas in which two paintings differ, or undefined if a full repaint is needed. */
function patchesBetween(before: Painting | undefined, after: Painting): Box[] | undefined {
  // A draw with unchanged marks was requested by the canvas itself, which happens after it is cleared.
  if (!before || before.marks === after.marks) return undefined;
  if (SIDES.some((side) => before.view[side] !== after.view[side])) return undefined;
  const changed = [...without(before.marks, after.marks), ...without(after.marks, before.marks)];
  return changed.length > MAX_PATCHES ? undefined : changed.map(paintBoundsOf);
}

export function repaint(canvas: Context2D, before: Painting | undefined, after: Painting): void {
  const { marks, view } = after;
  const patches = patchesBetween(before, after)?.filter((patch) => overlap(patch, view));
  if (patches?.length === 0) return;
  const transform = canvas.getTransform();
  canvas.save();
  canvas.resetTransform();
  if (patches) canvas.clip(inWholePixels(patches, transform));
  canvas.clearRect(0, 0, canvas.canvas.width, canvas.canvas.height);
  canvas.setTransform(transform);
  paint(canvas, marks, patches ?? [view]);
  canvas.restore();
}

/** A patch whose edge cut through a device pixel would leave a seam. */
function inWholePixels(patches: readonly Box[], transform: DOMMatrix): Path2D {
  const path = new Path2D();
  for (const { left, top, right, bottom } of patches) {
    const from = transform.transformPoint({ x: left, y: top });
    const to = transform.transformPoint({ x: right, y: bottom });
    const [x, y] = [Math.floor(from.x), Math.floor(from.y)];
    path.rect(x, y, Math.ceil(to.x) - x, Math.ceil(to.y) - y);
  }
  return path;
}
