import type { StationHeading } from '@gwanje/contract';
import type { Point } from '@gwanje/territory';
import { boxAt, middleOf, moved, type Size, sizeOf } from './geometry';
import { beside, DOWN, everWider, LEFT, RIGHT, UP } from './placing';
import type { Plan } from './plan';
import type { Scene, StationScene, Wish } from './scene';

/** How far a caption may overhang the plan, which is less than the margin that fitting leaves. */
const OVERHANG_PX = 20;

const nameIn = ({ name, nameEn }: Pick<StationHeading, 'name' | 'nameEn'>, language: string): string =>
  language === 'en' && nameEn && nameEn !== name ? `${name} ${nameEn}` : name;

/** Over the station or, where another lies there, under it. */
export function captionOf(
  { station, box }: StationScene,
  { language, fontPx, scale }: Scene,
  plan: Plan,
): Wish {
  return {
    text: nameIn(station, language),
    font: { px: fontPx + (scale < 7 ? 2 : 4), weight: 700 },
    strong: true,
    target: { station: station.code },
    *places(size) {
      const { x, y } = middleOf(box);
      const inset = size.width / 2 - OVERHANG_PX;
      const within = Math.min(Math.max(x, plan.box.left * scale + inset), plan.box.right * scale - inset);
      const upright = boxAt({ x: plan.subject ? x : within, y }, 0, sizeOf(box).height + 20);
      yield* beside(upright, size, [2, 8, 14], [UP]);
      yield* beside(upright, size, everWider(), [DOWN, UP]);
    },
  };
}

/** Where the line breaks off in the picture, the station that it leads to, unless the drawing says so itself. */
export function neighbourNames(
  figure: StationScene,
  scene: Scene,
  plan: Plan,
  headings: readonly StationHeading[],
): Wish[] {
  const { station, drawing, points, box } = figure;
  const pieceOf = (code: string): number | undefined =>
    plan.sheets.find(({ heading }) => heading.code === code)?.piece;
  const ends = new Map<string, Point>();
  for (const [index, { join }] of drawing.nodes.entries()) {
    const at = points[index];
    if (join && at && at.y < (ends.get(join.station)?.y ?? Infinity)) ends.set(join.station, at);
  }
  return [...ends].flatMap(([code, at]) => {
    const neighbour = headings.find((each) => each.code === code);
    const runsOn = code === station.code || (pieceOf(code) ?? NaN) === pieceOf(station.code);
    if (!neighbour || runsOn || drawing.labels.some(({ text }) => text.includes(neighbour.name))) return [];
    const onLeft = at.x < middleOf(box).x;
    const name = nameIn(neighbour, scene.language);
    return {
      text: onLeft ? `← ${name}` : `${name} →`,
      font: { px: scene.fontPx, weight: 400 },
      strong: false,
      target: { station: code },
      places: (size: Size) =>
        beside(
          boxAt(moved(at, onLeft ? RIGHT : LEFT, size.width / 2), 0, 110 * scene.unit),
          size,
          everWider(),
          [UP, DOWN],
        ),
    };
  });
}
