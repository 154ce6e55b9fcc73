import type { Box } from '@gwanje/territory';
import { overlap } from '../layout/geometry';
import type { Mark } from './marks';
import { paint, reachOf } from './paint';

/** With more marks changed than this, painting them all costs less than finding what they touch. */
const MOST_PATCHES = 100;

export interface Painting {
  marks: readonly Mark[];
  view: Box;
}

const SIDES = ['left', 'top', 'right', 'bottom'] as const;

function without(marks: readonly Mark[], others: readonly Mark[]): Mark[] {
  const known = new Set(others);
  return marks.filter((mark) => !known.has(mark));
}

/** Where two paintings differ, or undefined if all must be painted again. */
export function patchesBetween(before: Painting | undefined, after: Painting): Box[] | undefined {
  // With nothing new, it is the canvas that has asked, as it does when it has been wiped.
  if (!before || before.marks === after.marks) return undefined;
  if (SIDES.some((side) => before.view[side] !== after.view[side])) return undefined;
  const changed = [...without(before.marks, after.marks), ...without(after.marks, before.marks)];
  return changed.length > MOST_PATCHES ? undefined : changed.map(reachOf);
}

/** Brings a canvas that shows one painting to show another. */
export function repaint(
  canvas: CanvasRenderingContext2D,
  before: Painting | undefined,
  after: Painting,
): void {
  const { marks, view } = after;
  const patches = patchesBetween(before, after)?.filter((patch) => overlap(patch, view));
  if (patches?.length === 0) return;
  const placing = canvas.getTransform();
  canvas.save();
  canvas.resetTransform();
  if (patches) canvas.clip(inWholePixels(patches, placing));
  canvas.clearRect(0, 0, canvas.canvas.width, canvas.canvas.height);
  canvas.setTransform(placing);
  paint(canvas, marks, patches ?? [view]);
  canvas.restore();
}

/** A patch that cut through one of the screen's pixels would leave a seam. */
function inWholePixels(patches: readonly Box[], placing: DOMMatrix): Path2D {
  const path = new Path2D();
  for (const { left, top, right, bottom } of patches) {
    const from = placing.transformPoint({ x: left, y: top });
    const to = placing.transformPoint({ x: right, y: bottom });
    const [x, y] = [Math.floor(from.x), Math.floor(from.y)];
    path.rect(x, y, Math.ceil(to.x) - x, Math.ceil(to.y) - y);
  }
  return path;
}
