import { distance, dot, formatPoint, heading, type Point } from '@gwanje/territory';
import type { Edge, Network, Vertex } from './graph';

const NUDGE = { x: 0.03, y: 0.05 };
const CLEARANCE = 0.02;
const MOST_ROUNDS = 50;

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/**
 * In a territory, lines that share a point are connected, and a switch or signal cuts any line that it lies on. In TS2,
 * things may overlap freely. Whatever would become connected by accident is moved, by less than the eye can see.
 */
export function untangle({ vertices, edges }: Network): void {
  const drawn = edges.filter(({ gap }) => !gap);
  for (const vertex of vertices) Object.assign(vertex, { x: rounded(vertex.x), y: rounded(vertex.y) });
  for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
    moved = false;
    const taken = new Set<string>();
    for (const vertex of vertices) {
      const cuts = vertex.points !== undefined || vertex.posts.length > 0;
      const clashes = (): boolean =>
        taken.has(formatPoint(vertex)) ||
        (cuts && (isFolded(vertex) || drawn.some((edge) => liesOn(vertex, edge))));
      // The nudge turns as it goes, so that it leaves a line of any slope.
      for (let tries = 0; clashes() && (tries < MOST_ROUNDS || taken.has(formatPoint(vertex))); tries++) {
        vertex.x = rounded(vertex.x + (tries % 3 === 2 ? -NUDGE.x : NUDGE.x));
        vertex.y = rounded(vertex.y + NUDGE.y);
        moved = true;
      }
      taken.add(formatPoint(vertex));
    }
  }
}

/** Two lines that leave in the very same direction cannot be told apart. */
function isFolded(vertex: Vertex): boolean {
  const ways = vertex.edges.map(({ ends }) => heading(vertex, ends[0] === vertex ? ends[1] : ends[0]));
  return ways.some((way, index) => ways.slice(0, index).some((other) => dot(way, other) > 1 - 1e-9));
}

function liesOn(vertex: Vertex, { ends: [from, to] }: Edge): boolean {
  if (vertex.x < Math.min(from.x, to.x) - CLEARANCE || vertex.x > Math.max(from.x, to.x) + CLEARANCE)
    return false;
  return from !== vertex && to !== vertex && distanceToLine(vertex, from, to) < CLEARANCE;
}

export function distanceToLine(point: Point, from: Point, to: Point): number {
  const way = heading(from, to);
  const along = Math.min(
    Math.max(dot({ x: point.x - from.x, y: point.y - from.y }, way), 0),
    distance(from, to),
  );
  return distance(point, { x: from.x + way.x * along, y: from.y + way.y * along });
}
