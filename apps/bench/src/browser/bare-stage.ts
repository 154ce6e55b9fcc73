// These functions run in the browser, so each uses nothing from outside itself.
import type Konva from 'konva';

export interface Traced {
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
  traced: Map<HTMLCanvasElement, Traced[]>;
}

/** From now on, notes the shapes that each canvas has been given since it was last cleared. */
export function traceShapes(): void {
  const traced = ((globalThis as unknown as Traces).traced = new Map<HTMLCanvasElement, Traced[]>());
  let shape: Traced = { points: [] };
  type Canvas = CanvasRenderingContext2D;
  const place = (canvas: Canvas, x = 0, y = 0): number => {
    const { e, f } = canvas.getTransform();
    return shape.points.push(x + e, y + f);
  };
  const begin = ({ canvas }: Canvas): unknown => traced.get(canvas)?.push((shape = { points: [] }));
  const notes: Record<string, (canvas: Canvas, ...args: never[]) => unknown> = {
    clearRect: ({ canvas }) => traced.set(canvas, []),
    beginPath: begin,
    lineTo: place,
    arc: (canvas, x, y, radius) => [place(canvas, x, y), (shape.radius = radius)],
    roundRect: (canvas, x, y, width, height) => [
      place(canvas, x, y),
      Object.assign(shape, { width, height }),
    ],
    fill: ({ fillStyle }) => (shape.fill = fillStyle as string),
    stroke: ({ strokeStyle, lineWidth }) =>
      Object.assign(shape, { stroke: strokeStyle, strokeWidth: lineWidth }),
    fillText: (canvas, text, x, y) => [
      begin(canvas),
      place(canvas, x, y),
      Object.assign(shape, { text, fill: canvas.fillStyle }),
    ],
  };
  const methods = CanvasRenderingContext2D.prototype as unknown as Record<string, (...args: never[]) => void>;
  for (const [name, note] of Object.entries(notes)) {
    const original = methods[name];
    methods[name] = function (this: Canvas, ...args) {
      note(this, ...args);
      original?.apply(this, args);
    };
  }
}

export const tracedShapes = (): Traced[] => [...(globalThis as unknown as Traces).traced.values()].flat();

/** One draggable stage, one layer that does not listen, and a node for each shape. */
export function showBareStage(shapes: Traced[]): void {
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
