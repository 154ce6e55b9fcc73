import { type Box, distance, dot, heading, type Point } from '@gwanje/territory';

export type Context2D = CanvasRenderingContext2D;

export interface PixelSize {
  width: number;
  height: number;
}

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

export function moved(from: Point, direction: Point, by = 1): Point {
  return { x: from.x + direction.x * by, y: from.y + direction.y * by };
}

/** Rotates a vector a quarter turn anticlockwise on the screen. */
export const leftOf = ({ x, y }: Point): Point => ({ x: y, y: -x });

export function boxAt({ x, y }: Point, width: number, height = width): Box {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

export function expanded({ left, top, right, bottom }: Box, x: number, y = x): Box {
  return { left: left - x, top: top - y, right: right + x, bottom: bottom + y };
}

export function shifted({ left, top, right, bottom }: Box, { x, y }: Point): Box {
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

export function centreOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

export function sizeOf({ left, top, right, bottom }: Box): PixelSize {
  return { width: right - left, height: bottom - top };
}

export const cornersOf = ({ left, top, right, bottom }: Box): Point[] => [
  { x: left, y: top },
  { x: right, y: top },
  { x: right, y: bottom },
  { x: left, y: bottom },
];

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function nearestIn({ left, top, right, bottom }: Box, { x, y }: Point): Point {
  return { x: clamp(x, left, right), y: clamp(y, top, bottom) };
}

export type LineSegment = readonly [from: Point, to: Point];

export function distanceToSegment(point: Point, [from, to]: LineSegment): number {
  const direction = heading(from, to);
  const along = dot(direction, moved(point, from, -1));
  return distance(point, moved(from, direction, clamp(along, 0, distance(from, to))));
}

export const segmentsOf = (line: readonly Point[]): LineSegment[] =>
  line.slice(1).map((to, index) => [line[index] ?? to, to]);

export const lengthOf = (line: readonly Point[]): number =>
  segmentsOf(line).reduce((sum, [from, to]) => sum + distance(from, to), 0);

/** The part of a polyline between two distances from its start. */
export function slicePolyline(line: readonly Point[], start: number, end: number): Point[] {
  const part: Point[] = [];
  let passed = 0;
  for (const [from, to] of segmentsOf(line)) {
    const length = distance(from, to);
    if (passed + length > start && passed < end) {
      const direction = heading(from, to);
      if (part.length === 0) part.push(moved(from, direction, Math.max(start - passed, 0)));
      part.push(moved(from, direction, Math.min(end - passed, length)));
    }
    passed += length;
  }
  return part;
}
