import { distance, dot, formatPoint, heading, type Point } from '@gwanje/territory';
import type { Ts2Edge, Ts2Graph, Ts2Vertex } from './graph';

const NUDGE = { x: 0.03, y: 0.05 };
const CLEARANCE = 0.02;
const MAX_ROUNDS = 50;

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/**
 * TS2 lets items overlap, but in a territory lines that share a point are connected, and a switch or signal splits any
 * line that it lies on. Vertices that would be connected by accident are moved by an invisible amount.
 */
export function separateOverlaps({ vertices, edges }: Ts2Graph): void {
  const drawn = edges.filter(({ gap }) => !gap);
  for (const vertex of vertices) Object.assign(vertex, { x: rounded(vertex.x), y: rounded(vertex.y) });
  for (let round = 0, moved = true; moved && round < MAX_ROUNDS; round++) {
    moved = false;
    const taken = new Set<string>();
    for (const vertex of vertices) {
      const cuts = vertex.points !== undefined || vertex.signals.length > 0;
      const clashes = (): boolean =>
        taken.has(formatPoint(vertex)) ||
        (cuts && (isFolded(vertex) || drawn.some((edge) => liesOn(vertex, edge))));
      // The direction of the nudge varies, so that it leaves a line of any slope.
      for (let tries = 0; clashes() && (tries < MAX_ROUNDS || taken.has(formatPoint(vertex))); tries++) {
        vertex.x = rounded(vertex.x + (tries % 3 === 2 ? -NUDGE.x : NUDGE.x));
        vertex.y = rounded(vertex.y + NUDGE.y);
        moved = true;
      }
      taken.add(formatPoint(vertex));
    }
  }
}

/** Whether two lines leave a vertex in exactly the same direction. */
function isFolded(vertex: Ts2Vertex): boolean {
  const headings = vertex.edges.map(({ ends }) => heading(vertex, ends[0] === vertex ? ends[1] : ends[0]));
  return headings.some((direction, index) =>
    headings.slice(0, index).some((other) => dot(direction, other) > 1 - 1e-9),
  );
}

function liesOn(vertex: Ts2Vertex, { ends: [from, to] }: Ts2Edge): boolean {
  if (vertex.x < Math.min(from.x, to.x) - CLEARANCE || vertex.x > Math.max(from.x, to.x) + CLEARANCE)
    return false;
  return from !== vertex && to !== vertex && distanceToLine(vertex, from, to) < CLEARANCE;
}

export function distanceToLine(point: Point, from: Point, to: Point): number {
  const direction = heading(from, to);
  const projected = dot({ x: point.x - from.x, y: point.y - from.y }, direction);
  const along = Math.min(Math.max(projected, 0), distance(from, to));
  return distance(point, { x: from.x + direction.x * along, y: from.y + direction.y * along });
}
