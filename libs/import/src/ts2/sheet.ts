import { boxAround, type Facing, formatPoint, type Point } from '@gwanje/territory';
import type { Circuit } from './circuits';
import { type District, verticesOf } from './districts';
import { type Edge, farEnd, type Vertex } from './graph';
import { distanceToLine, rounded } from './untangle';

/** Writes places in the whole plan as one station's drawing has them. */
export class Sheet {
  readonly origin: Point;

  constructor({ circuits }: District) {
    const { left, top } = boxAround(circuits.flatMap(verticesOf));
    this.origin = { x: Math.floor(left), y: Math.floor(top) };
  }

  point({ x, y }: Point): string {
    return formatPoint({ x: rounded(x - this.origin.x), y: rounded(y - this.origin.y) });
  }

  points(points: readonly Point[], between = '; '): string {
    return points.map((point) => this.point(point)).join(between);
  }

  /** A circuit's edges as few lines as can be: straight through a switch, with its reverse leg a line of its own. */
  path({ edges }: Circuit): string {
    const left = new Set(edges);
    const lines: Vertex[][] = [];
    for (const first of left) {
      left.delete(first);
      const line = [...first.ends].reverse();
      for (let side = 0; side < 2; side++) {
        let edge: Edge | undefined = first;
        for (let vertex = line.at(-1); edge && vertex; vertex = line.at(-1)) {
          const straight = (leg: Edge): boolean => !vertex.points || leg.leg !== 'reverse';
          edge = straight(edge) ? vertex.edges.find((next) => left.has(next) && straight(next)) : undefined;
          if (edge && left.delete(edge)) line.push(farEnd(edge, vertex));
        }
        line.reverse();
      }
      lines.push((line[0]?.x ?? 0) > (line.at(-1)?.x ?? 0) ? line.reverse() : line);
    }
    return lines.map((line) => this.points(cornersOf(line), ' ')).join('; ');
  }
}

function cornersOf(line: readonly Vertex[]): Vertex[] {
  return line.filter((vertex, index) => {
    const [before, after] = [line[index - 1], line[index + 1]];
    return !before || !after || distanceToLine(vertex, before, after) > 1e-9;
  });
}

export function facingOf({ x, y }: Point): Facing {
  if (Math.abs(x) >= Math.abs(y) / 2) return x < 0 ? 'left' : 'right';
  return y < 0 ? 'up' : 'down';
}
