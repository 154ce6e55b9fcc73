import { type Box, distance, dot, heading, type Point } from '@gwanje/territory';

export interface Size {
  width: number;
  height: number;
}

export const moved = (from: Point, direction: Point, by = 1): Point => ({
  x: from.x + direction.x * by,
  y: from.y + direction.y * by,
});

/** A quarter turn to the left, as seen on the screen. */
export const leftOf = ({ x, y }: Point): Point => ({ x: y, y: -x });

export const boxAt = ({ x, y }: Point, width: number, height = width): Box => ({
  left: x - width / 2,
  top: y - height / 2,
  right: x + width / 2,
  bottom: y + height / 2,
});

export const grown = ({ left, top, right, bottom }: Box, x: number, y = x): Box => ({
  left: left - x,
  top: top - y,
  right: right + x,
  bottom: bottom + y,
});

export const shifted = ({ left, top, right, bottom }: Box, { x, y }: Point): Box => ({
  left: left + x,
  top: top + y,
  right: right + x,
  bottom: bottom + y,
});

export const middleOf = ({ left, top, right, bottom }: Box): Point => ({
  x: (left + right) / 2,
  y: (top + bottom) / 2,
});

export const sizeOf = ({ left, top, right, bottom }: Box): Size => ({
  width: right - left,
  height: bottom - top,
});

export const cornersOf = ({ left, top, right, bottom }: Box): Point[] => [
  { x: left, y: top },
  { x: right, y: top },
  { x: right, y: bottom },
  { x: left, y: bottom },
];

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const nearestIn = ({ left, top, right, bottom }: Box, { x, y }: Point): Point => ({
  x: Math.min(Math.max(x, left), right),
  y: Math.min(Math.max(y, top), bottom),
});

export type Stretch = readonly [from: Point, to: Point];

export function distanceToStretch(point: Point, [from, to]: Stretch): number {
  const direction = heading(from, to);
  const along = dot(direction, moved(point, from, -1));
  return distance(point, moved(from, direction, Math.min(Math.max(along, 0), distance(from, to))));
}

export const stretchesOf = (line: readonly Point[]): Stretch[] =>
  line.slice(1).map((to, index) => [line[index] ?? to, to]);

export const lengthOf = (line: readonly Point[]): number =>
  stretchesOf(line).reduce((sum, [from, to]) => sum + distance(from, to), 0);

/** The part of a line between two distances from its start. */
export function partOf(line: readonly Point[], start: number, end: number): Point[] {
  const part: Point[] = [];
  let passed = 0;
  for (const [from, to] of stretchesOf(line)) {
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
