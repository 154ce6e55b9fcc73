import { type Box, distance, heading, type Point } from '@gwanje/territory';
import {
  boxAt,
  expanded,
  leftOf,
  centreOf,
  moved,
  type PixelSize,
  sizeOf,
  type LineSegment,
} from './geometry';
import type { CollisionGrid } from './collision-grid';

const CLEARANCE = { x: 3, y: 0.5 };

export const UP: Point = { x: 0, y: -1 };
export const DOWN: Point = { x: 0, y: 1 };
export const LEFT: Point = { x: -1, y: 0 };
export const RIGHT: Point = { x: 1, y: 0 };
export const ALL_SIDES: readonly Point[] = [
  UP,
  DOWN,
  RIGHT,
  LEFT,
  ...[UP, DOWN].flatMap((side) => [moved(side, RIGHT), moved(side, LEFT)]),
];

export function reserveFirstFree(space: CollisionGrid, candidates: Iterable<Box>): Box | undefined {
  for (const box of candidates) {
    if (!space.isFree(expanded(box, CLEARANCE.x, CLEARANCE.y))) continue;
    space.reserve(box);
    return box;
  }
  return undefined;
}

/** Candidate boxes around an anchor: every side at the first gap, then every side at the next. */
export function* beside(
  anchor: Box,
  size: PixelSize,
  gaps: Iterable<number>,
  sides = ALL_SIDES,
): Generator<Box> {
  const middle = centreOf(anchor);
  const { width, height } = sizeOf(anchor);
  for (const gap of gaps) {
    for (const side of sides) {
      const x = middle.x + side.x * ((width + size.width) / 2 + gap + CLEARANCE.x);
      const y = middle.y + side.y * ((height + size.height) / 2 + gap + CLEARANCE.y);
      yield boxAt({ x, y }, size.width, size.height);
    }
  }
}

/** Candidate boxes along track, from the middle outward. Those above the track come first. */
export function* along(
  stretches: readonly LineSegment[],
  size: PixelSize,
  gaps: readonly number[],
): Generator<Box> {
  for (const [from, to] of stretches) {
    const direction = from.x <= to.x ? heading(from, to) : heading(to, from);
    const up = leftOf(direction);
    const reach = (Math.abs(up.x) * size.width + Math.abs(up.y) * size.height) / 2;
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const slack = Math.max(0, distance(from, to) - size.width * 1.5) / 2;
    for (const side of [1, -1])
      for (const gap of gaps)
        for (const shift of [0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1, -1]) {
          const onTrack = moved(middle, direction, shift * slack);
          yield boxAt(moved(onTrack, up, side * (gap + reach)), size.width, size.height);
        }
  }
}

/** An endless series of gaps, for things that must be placed however crowded the diagram is. */
export function* growingGaps(): Generator<number> {
  for (let gap = 2; ; gap += 4 + gap / 4) yield gap;
}
