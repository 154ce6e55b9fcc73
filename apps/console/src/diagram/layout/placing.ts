import { type Box, distance, heading, type Point } from '@gwanje/territory';
import { boxAt, grown, leftOf, middleOf, moved, type Size, sizeOf, type Stretch } from './geometry';
import type { Space } from './space';

const CLEARANCE = { x: 3, y: 0.5 };

export const UP: Point = { x: 0, y: -1 };
export const DOWN: Point = { x: 0, y: 1 };
export const LEFT: Point = { x: -1, y: 0 };
export const RIGHT: Point = { x: 1, y: 0 };
export const ALL_ROUND: readonly Point[] = [
  ...[UP, DOWN, RIGHT, LEFT],
  ...[UP, DOWN].flatMap((side) => [moved(side, RIGHT), moved(side, LEFT)]),
];

/** Takes the first of the places that is free. */
export function takeFirstFree(space: Space, places: Iterable<Box>): Box | undefined {
  for (const box of places) {
    if (!space.isFree(grown(box, CLEARANCE.x, CLEARANCE.y))) continue;
    space.take(box);
    return box;
  }
  return undefined;
}

/** Places next to a box: at each gap in turn, on each of the sides. */
export function* beside(thing: Box, size: Size, gaps: Iterable<number>, sides = ALL_ROUND): Generator<Box> {
  const middle = middleOf(thing);
  const { width, height } = sizeOf(thing);
  for (const gap of gaps) {
    for (const side of sides) {
      const x = middle.x + side.x * ((width + size.width) / 2 + gap + CLEARANCE.x);
      const y = middle.y + side.y * ((height + size.height) / 2 + gap + CLEARANCE.y);
      yield boxAt({ x, y }, size.width, size.height);
    }
  }
}

/** Places along stretches of track, from the middle outward. Above comes first, so that a name is over its track. */
export function* along(stretches: readonly Stretch[], size: Size, gaps: readonly number[]): Generator<Box> {
  for (const [from, to] of stretches) {
    const direction = from.x <= to.x ? heading(from, to) : heading(to, from);
    const up = leftOf(direction);
    const reach = (Math.abs(up.x) * size.width + Math.abs(up.y) * size.height) / 2;
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const room = Math.max(0, distance(from, to) - size.width * 1.5) / 2;
    for (const side of [1, -1])
      for (const gap of gaps)
        for (const shift of [0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1, -1])
          yield boxAt(
            moved(moved(middle, direction, shift * room), up, side * (gap + reach)),
            size.width,
            size.height,
          );
  }
}

/** Gaps that grow without end, for what must be shown however crowded the picture is. */
export function* everWider(): Generator<number> {
  for (let gap = 2; ; gap += 4 + gap / 4) yield gap;
}
