import type { StationHeading } from '@gwanje/contract';
import type { Point } from '@gwanje/territory';
import { boxAt, centreOf, moved, type PixelSize, sizeOf } from './geometry';
import { beside, DOWN, growingGaps, LEFT, RIGHT, UP } from './placement';
import type { DiagramPlan } from './diagram-plan';
import type { DiagramScene, StationScene, LabelRequest } from './scene';

/** How far a caption may overhang the plan. It is less than the margin that "fit" leaves. */
const OVERHANG_PX = 20;

const nameIn = ({ name, nameEn }: Pick<StationHeading, 'name' | 'nameEn'>, language: string): string =>
  language === 'en' && nameEn && nameEn !== name ? `${name} ${nameEn}` : name;

/** A station's caption goes above it or, if that is taken, below it. */
export function captionOf(
  { station, box }: StationScene,
  { language, fontPx, scale }: DiagramScene,
  plan: DiagramPlan,
): LabelRequest {
  return {
    text: nameIn(station, language),
    font: { px: fontPx + (scale < 7 ? 2 : 4), weight: 700 },
    strong: true,
    target: { station: station.code },
    *candidates(size) {
      const { x, y } = centreOf(box);
      const inset = size.width / 2 - OVERHANG_PX;
      const within = Math.min(Math.max(x, plan.box.left * scale + inset), plan.box.right * scale - inset);
      const upright = boxAt({ x: plan.subject ? x : within, y }, 0, sizeOf(box).height + 20);
      yield* beside(upright, size, [2, 8, 14], [UP]);
      yield* beside(upright, size, growingGaps(), [DOWN, UP]);
    },
  };
}

/** Names the next station wherever the line leaves the diagram, unless the drawing has its own label for it. */
export function neighbourNames(
  figure: StationScene,
  scene: DiagramScene,
  plan: DiagramPlan,
  headings: readonly StationHeading[],
): LabelRequest[] {
  const { station, drawing, points, box } = figure;
  const pieceOf = (code: string): number | undefined =>
    plan.placements.find(({ heading }) => heading.code === code)?.piece;
  const ends = new Map<string, Point>();
  for (const [index, { join }] of drawing.nodes.entries()) {
    const at = points[index];
    if (join && at && at.y < (ends.get(join.station)?.y ?? Infinity)) ends.set(join.station, at);
  }
  return [...ends].flatMap(([code, at]) => {
    const neighbour = headings.find((each) => each.code === code);
    const runsOn = code === station.code || (pieceOf(code) ?? NaN) === pieceOf(station.code);
    if (!neighbour || runsOn || drawing.labels.some(({ text }) => text.includes(neighbour.name))) return [];
    const onLeft = at.x < centreOf(box).x;
    const name = nameIn(neighbour, scene.language);
    return {
      text: onLeft ? `← ${name}` : `${name} →`,
      font: { px: scene.fontPx, weight: 400 },
      strong: false,
      target: { station: code },
      candidates(size: PixelSize) {
        const anchor = boxAt(moved(at, onLeft ? RIGHT : LEFT, size.width / 2), 0, 110 * scene.unit);
        return beside(anchor, size, growingGaps(), [UP, DOWN]);
      },
    };
  });
}
