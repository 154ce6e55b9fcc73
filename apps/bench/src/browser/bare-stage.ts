// These functions run in the browser, so each uses nothing from outside itself.
import type Konva from 'konva';

export interface TracedShape {
  points: number[];
  text?: string;
  radius?: number;
  width?: number;
  height?: number;
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
}

interface Traces {
  traced: Map<HTMLCanvasElement, TracedShape[]>;
}

/** Starts recording the shapes drawn on each canvas since it was last cleared. */
export function traceShapes(): void {
  const traced = ((globalThis as unknown as Traces).traced = new Map<HTMLCanvasElement, TracedShape[]>());
  let shape: TracedShape = { points: [] };
  type Canvas = CanvasRenderingContext2D;
  const addPoint = (canvas: Canvas, x = 0, y = 0): number => {
    const { e, f } = canvas.getTransform();
    return shape.points.push(x + e, y + f);
  };
  const begin = ({ canvas }: Canvas): unknown => traced.get(canvas)?.push((shape = { points: [] }));
  const recorders: Record<string, (canvas: Canvas, ...args: never[]) => unknown> = {
    clearRect: ({ canvas }) => traced.set(canvas, []),
    beginPath: begin,
    lineTo: addPoint,
    arc: (canvas, x, y, radius) => [addPoint(canvas, x, y), (shape.radius = radius)],
    roundRect: (canvas, x, y, width, height) => [
      addPoint(canvas, x, y),
      Object.assign(shape, { width, height }),
    ],
    fill: ({ fillStyle }) => (shape.fill = fillStyle as string),
    stroke: ({ strokeStyle, lineWidth }) =>
      Object.assign(shape, { stroke: strokeStyle, strokeWidth: lineWidth }),
    fillText: (canvas, text, x, y) => [
      begin(canvas),
      addPoint(canvas, x, y),
      Object.assign(shape, { text, fill: canvas.fillStyle }),
    ],
  };
  const methods = CanvasRenderingContext2D.prototype as unknown as Record<string, (...args: never[]) => void>;
  for (const [name, record] of Object.entries(recorders)) {
    const original = methods[name];
    methods[name] = function (this: Canvas, ...args) {
      record(this, ...args);
      original?.apply(this, args);
    };
  }
}

export const tracedShapes = (): TracedShape[] =>
  [...(globalThis as unknown as Traces).traced.values()].flat();

/**
 * Draws the shapes with plain Konva, as a baseline: one draggable stage, one layer without events, one node per shape.
 */
export function showBareStage(shapes: TracedShape[]): void {
  const { Stage, Layer, Line, Circle, Rect, Text } = (globalThis as unknown as { Konva: typeof Konva }).Konva;
  const layer = new Layer({ listening: false });
  for (const { points, ...shape } of shapes) {
    const placed = { ...shape, x: points[0], y: points[1], perfectDrawEnabled: false };
    if (shape.text !== undefined) layer.add(new Text(placed));
    else if (shape.radius !== undefined) layer.add(new Circle(placed));
    else if (shape.width !== undefined) layer.add(new Rect(placed));
    else
      layer.add(new Line({ ...shape, points, closed: shape.fill !== undefined, perfectDrawEnabled: false }));
  }
  const container = document.body.appendChild(document.createElement('div'));
  new Stage({ container, width: innerWidth, height: innerHeight, draggable: true }).add(layer);
}
