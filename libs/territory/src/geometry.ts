import type { Box, Point } from './drawing';

export const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;

/** The unit vector from one point toward another. */
export function heading(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

export function boundingBox(points: readonly Point[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

export const formatPoint = ({ x, y }: Point): string => `${x},${y}`;

/** Reads text that the schema has accepted, such as "0,0 4,0" or "6,0; 8,2". */
export function parsePoints(text: string): Point[] {
  return [...text.matchAll(/(-?[\d.]+)\s*,\s*(-?[\d.]+)/g)].map(([, x, y]) => ({
    x: Number(x),
    y: Number(y),
  }));
}

export const parsePoint = (text: string): Point => parsePoints(text)[0] ?? { x: 0, y: 0 };
