import { type Box, boundingBox, distance, heading } from '@gwanje/territory';
import { expanded, moved, overlap, type LineSegment } from './geometry';

const CELL_PX = 64;
const SLANT_STEP_PX = 5;

/** A spatial hash of reserved boxes. A grid made on top of another also sees its boxes, but never changes it. */
export class CollisionGrid {
  private readonly cells = new Map<string, Box[]>();

  constructor(private readonly below?: CollisionGrid) {}

  reserve(box: Box): void {
    for (const key of cellsOf(box)) {
      const cell = this.cells.get(key);
      if (cell) cell.push(box);
      else this.cells.set(key, [box]);
    }
  }

  /** A slanting line is reserved as many small boxes, so that the corners beside it stay free. */
  reserveLine([from, to]: LineSegment, width: number): void {
    const length = distance(from, to);
    const steps = from.x === to.x || from.y === to.y ? 1 : Math.ceil(length / SLANT_STEP_PX);
    const direction = heading(from, to);
    for (let step = 0; step < steps; step++) {
      const ends = [step, step + 1].map((at) => moved(from, direction, (at * length) / steps));
      this.reserve(expanded(boundingBox(ends), width / 2));
    }
  }

  isFree(box: Box): boolean {
    for (const key of cellsOf(box))
      if (this.cells.get(key)?.some((other) => overlap(box, other))) return false;
    return this.below?.isFree(box) ?? true;
  }
}

function* cellsOf({ left, top, right, bottom }: Box): Generator<string> {
  for (let x = Math.floor(left / CELL_PX); x * CELL_PX <= right; x++)
    for (let y = Math.floor(top / CELL_PX); y * CELL_PX <= bottom; y++) yield `${x},${y}`;
}
