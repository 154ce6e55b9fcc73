import type { StationHeading } from '@gwanje/contract';
import { type Box, boundingBox, type Drawing, type Point, type Station } from '@gwanje/territory';
import { fixtureFigures, signalFigures, trackFigures } from './figures';
import { clamp, cornersOf } from './geometry';
import { addLabels } from './labels';
import type { DiagramPlan } from './diagram-plan';
import type { DiagramScene, StationScene, SceneStyle } from './scene';
import { CollisionGrid } from './collision-grid';

const MIN_SCALE_FOR_NAMES = { station: 7, line: 14 };

const NO_DRAWING: Omit<Drawing, 'bounds'> = {
  origin: { x: 0, y: 0 },
  placed: false,
  nodes: [],
  segments: [],
  platforms: [],
  labels: [],
};

/** Symbols shrink with the scale to fit between tracks two units apart. Text shrinks less, to stay legible. */
export function styleAt(scale: number): Pick<SceneStyle, 'scale' | 'unit' | 'fontPx'> {
  const unit = clamp(Math.min(scale / 21, 0.38 + scale / 48), 0.3, 1.25);
  return { scale, unit, fontPx: Math.round(clamp(8 + 6 * unit, 11, 15)) };
}

/** Lays out the given stations, which may be only some of those in the plan. */
export function buildScene(
  plan: DiagramPlan,
  stations: readonly Station[],
  headings: readonly StationHeading[],
  style: SceneStyle,
): DiagramScene {
  const { scale, unit } = style;
  const space = new CollisionGrid();
  const placements = new Map(plan.placements.map((placement) => [placement.heading.code, placement]));
  const figures = stations.flatMap((station): StationScene | [] => {
    const placement = placements.get(station.code);
    if (!placement) return [];
    const { offset } = placement;
    const drawing = station.drawing ?? { ...NO_DRAWING, bounds: placement.box };
    const toPixels = ({ x, y }: Point): Point => ({ x: (x + offset.x) * scale, y: (y + offset.y) * scale });
    const points = drawing.nodes.map(toPixels);
    const platforms = drawing.platforms.map(({ box }): Box => boundingBox(cornersOf(box).map(toPixels)));
    const box = boundingBox(cornersOf(placement.box).map(({ x, y }) => ({ x: x * scale, y: y * scale })));
    const tracks = trackFigures(station, drawing, points);
    for (const { stretches } of tracks) for (const stretch of stretches) space.reserveLine(stretch, 9 * unit);
    return { station, drawing, box, points, toPixels, tracks, platforms, signals: [], fixtures: [] };
  });
  for (const figure of figures) figure.signals = signalFigures(figure.station, figure.points, unit, space);
  for (const figure of figures) figure.fixtures = fixtureFigures(figure, style, space);

  const showsNames =
    scale >= (plan.subject === undefined ? MIN_SCALE_FOR_NAMES.line : MIN_SCALE_FOR_NAMES.station);
  const scene: DiagramScene = { ...style, showsNames, stations: figures, labels: [], space };
  addLabels(scene, headings, plan);
  return scene;
}
