import { boundingBox, type Facing, formatPoint, type Point } from '@gwanje/territory';
import type { TrackCircuit } from './circuits';
import { type InterlockingArea, verticesOf } from './interlocking-areas';
import { type Ts2Edge, farEnd, type Ts2Vertex } from './graph';
import { distanceToLine, rounded } from './overlaps';

/** Formats model coordinates relative to one station's origin. */
export class StationFrame {
  readonly origin: Point;

  constructor(readonly area: InterlockingArea) {
    const { left, top } = boundingBox(area.circuits.flatMap(verticesOf));
    this.origin = { x: Math.floor(left), y: Math.floor(top) };
  }

  point({ x, y }: Point): string {
    return formatPoint({ x: rounded(x - this.origin.x), y: rounded(y - this.origin.y) });
  }

  points(points: readonly Point[], between = '; '): string {
    return points.map((point) => this.point(point)).join(between);
  }

  /** Formats a circuit as the fewest lines: straight through a switch, with the reverse leg as a separate line. */
  path({ edges }: TrackCircuit): string {
    const left = new Set(edges);
    const lines: Ts2Vertex[][] = [];
    for (const first of left) {
      left.delete(first);
      const line = [...first.ends].reverse();
      for (let side = 0; side < 2; side++) {
        let edge: Ts2Edge | undefined = first;
        for (let vertex = line.at(-1); edge && vertex; vertex = line.at(-1)) {
          const straight = (leg: Ts2Edge): boolean => !vertex.points || leg.leg !== 'reverse';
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

function cornersOf(line: readonly Ts2Vertex[]): Ts2Vertex[] {
  return line.filter((vertex, index) => {
    const [before, after] = [line[index - 1], line[index + 1]];
    return !before || !after || distanceToLine(vertex, before, after) > 1e-9;
  });
}

export function facingOf({ x, y }: Point): Facing {
  if (Math.abs(x) >= Math.abs(y) / 2) return x < 0 ? 'left' : 'right';
  return y < 0 ? 'up' : 'down';
}
