import type { Box, Point } from '@gwanje/territory';
import { boxAt, centreOf, type PixelSize, sizeOf } from './layout/geometry';
import type { DiagramPlan } from './layout/diagram-plan';

/** The plan point at the centre of the view, and the scale in pixels per grid unit. */
export interface Camera extends Point {
  scale: number;
}

const MAX_SCALE = 80;
const MAX_FITTED_SCALE = 42;
/** Space for the symbols and names that extend beyond the tracks. */
const MARGIN_PX = { x: 28, y: 56 };
/** Every station in view is loaded and watched, so a large territory cannot be zoomed all the way out. */
const MANY_STATIONS = { count: 60, minScale: 4 };

function scaleToFit(box: Box, view: PixelSize): number {
  const { width, height } = sizeOf(box);
  const across = Math.max(view.width - 2 * MARGIN_PX.x, 50) / width;
  const down = Math.max(view.height - 2 * MARGIN_PX.y, 50) / height;
  return Math.min(across, down, MAX_FITTED_SCALE);
}

function clampScale(scale: number, plan: DiagramPlan, view: PixelSize): number {
  const fitting = scaleToFit(plan.box, view);
  const many = plan.placements.length > MANY_STATIONS.count;
  const min = !many ? fitting / 4 : Math.min(MANY_STATIONS.minScale, plan.subject ? fitting : Infinity);
  return Math.min(Math.max(scale, min), MAX_SCALE);
}

/** Shows the whole plan or, if it is too large, its top left corner. */
export function fitCamera(plan: DiagramPlan, view: PixelSize): Camera {
  const scale = clampScale(scaleToFit(plan.box, view), plan, view);
  const { x, y } = centreOf(plan.box);
  return {
    x: Math.min(x, plan.box.left + Math.max(view.width / 2 - MARGIN_PX.x, 25) / scale),
    y: Math.min(y, plan.box.top + Math.max(view.height / 2 - MARGIN_PX.y, 25) / scale),
    scale,
  };
}

export const panCamera = ({ x, y, scale }: Camera, byPx: Point): Camera => ({
  x: x - byPx.x / scale,
  y: y - byPx.y / scale,
  scale,
});

/** Zooms about a point that stays fixed, given in pixels from the centre of the view. */
export function zoomCamera(
  camera: Camera,
  factor: number,
  about: Point,
  plan: DiagramPlan,
  view: PixelSize,
): Camera {
  const scale = clampScale(camera.scale * factor, plan, view);
  const shift = 1 / camera.scale - 1 / scale;
  return { x: camera.x + about.x * shift, y: camera.y + about.y * shift, scale };
}

/** The visible box in scene pixels, rounded to keep lines and text sharp. */
export function viewOf({ x, y, scale }: Camera, { width, height }: PixelSize): Box {
  const [left, top] = [Math.round(x * scale - width / 2), Math.round(y * scale - height / 2)];
  return boxAt({ x: left + width / 2, y: top + height / 2 }, width, height);
}

export const formatCamera = ({ x, y, scale }: Camera): string =>
  [x, y, scale].map((n) => Number(n.toFixed(2))).join(',');

export function parseCamera(
  text: string | undefined,
  plan: DiagramPlan,
  view: PixelSize,
): Camera | undefined {
  const [x = NaN, y = NaN, scale = NaN] = text?.split(',').map(Number) ?? [];
  return Math.abs(x) < 1e7 && Math.abs(y) < 1e7 && scale > 0
    ? { x, y, scale: clampScale(scale, plan, view) }
    : undefined;
}
