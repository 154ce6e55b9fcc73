import type { Box, Point } from '@gwanje/territory';
import { boxAt, middleOf, type Size, sizeOf } from './layout/geometry';
import type { Plan } from './layout/plan';

/** The point of the plan in the middle of the view, and the pixels to a grid unit. */
export interface Camera extends Point {
  scale: number;
}

const MOST_SCALE = 80;
const MOST_FITTED_SCALE = 42;
/** Room for the symbols and names that reach beyond the tracks. */
const MARGIN_PX = { x: 28, y: 56 };
/** Every station in view is read and watched, so a large territory is not shown all at once. */
const MANY_STATIONS = { count: 60, leastScale: 4 };

function scaleToFit(box: Box, view: Size): number {
  const { width, height } = sizeOf(box);
  const across = Math.max(view.width - 2 * MARGIN_PX.x, 50) / width;
  const down = Math.max(view.height - 2 * MARGIN_PX.y, 50) / height;
  return Math.min(across, down, MOST_FITTED_SCALE);
}

function bounded(scale: number, plan: Plan, view: Size): number {
  const fitting = scaleToFit(plan.box, view);
  const many = plan.sheets.length > MANY_STATIONS.count;
  const least = !many ? fitting / 4 : Math.min(MANY_STATIONS.leastScale, plan.subject ? fitting : Infinity);
  return Math.min(Math.max(scale, least), MOST_SCALE);
}

/** All of the plan or, where that is too much, its top left corner. */
export function fitted(plan: Plan, view: Size): Camera {
  const scale = bounded(scaleToFit(plan.box, view), plan, view);
  const { x, y } = middleOf(plan.box);
  return {
    x: Math.min(x, plan.box.left + Math.max(view.width / 2 - MARGIN_PX.x, 25) / scale),
    y: Math.min(y, plan.box.top + Math.max(view.height / 2 - MARGIN_PX.y, 25) / scale),
    scale,
  };
}

export const panned = ({ x, y, scale }: Camera, byPx: Point): Camera => ({
  x: x - byPx.x / scale,
  y: y - byPx.y / scale,
  scale,
});

/** `about` is in pixels from the middle of the view; what is there stays there. */
export function zoomed(camera: Camera, factor: number, about: Point, plan: Plan, view: Size): Camera {
  const scale = bounded(camera.scale * factor, plan, view);
  const shift = 1 / camera.scale - 1 / scale;
  return { x: camera.x + about.x * shift, y: camera.y + about.y * shift, scale };
}

/** What is in view, in the scene's pixels. Whole pixels keep lines and text sharp. */
export function viewOf({ x, y, scale }: Camera, { width, height }: Size): Box {
  const [left, top] = [Math.round(x * scale - width / 2), Math.round(y * scale - height / 2)];
  return boxAt({ x: left + width / 2, y: top + height / 2 }, width, height);
}

export const formatCamera = ({ x, y, scale }: Camera): string =>
  [x, y, scale].map((n) => Number(n.toFixed(2))).join(',');

export function parseCamera(text: string | undefined, plan: Plan, view: Size): Camera | undefined {
  const [x = NaN, y = NaN, scale = NaN] = text?.split(',').map(Number) ?? [];
  return Math.abs(x) < 1e7 && Math.abs(y) < 1e7 && scale > 0
    ? { x, y, scale: bounded(scale, plan, view) }
    : undefined;
}
