import type { StationHeading } from '@gwanje/contract';
import { type Box, type Element, elementById, heading } from '@gwanje/territory';
import { boxAt, expanded, centreOf, moved, overlap, type PixelSize, sizeOf } from './geometry';
import { ALL_SIDES, along, beside, DOWN, reserveFirstFree, UP } from './placement';
import type { DiagramPlan } from './diagram-plan';
import {
  BERTH_HEIGHT,
  type LabelFont,
  type DiagramScene,
  type StationScene,
  type LabelRequest,
} from './scene';
import { captionOf, neighbourNames } from './station-names';

/** A label with no free position is left out. It appears when the user zooms in. */
function placeLabel(
  { space, labels, measure }: DiagramScene,
  { candidates, ...label }: LabelRequest,
): Box | undefined {
  const box = reserveFirstFree(space, candidates(measure(label.text, label.font)));
  if (box) labels.push({ ...label, box });
  return box;
}

/** Places the labels in order of importance, so that none overlaps another label, a track or a symbol. */
export function addLabels(scene: DiagramScene, headings: readonly StationHeading[], plan: DiagramPlan): void {
  const { stations, space } = scene;
  const named = scene.showsNames ? stations : [];
  const placeAll = (requests: (station: StationScene, scene: DiagramScene) => LabelRequest[]): void => {
    for (const station of named) for (const request of requests(station, scene)) placeLabel(scene, request);
  };
  placeAll(signalNames);
  placeAll(switchNames);
  placeAll(platformNames);
  for (const { platforms } of stations) for (const box of platforms) space.reserve(expanded(box, 3));
  placeAll(fixtureNames);
  placeAll(trackNames);
  placeAll(drawingLabels);
  for (const figure of stations.filter(({ drawing }) => scene.showsNames || drawing.placed))
    for (const request of neighbourNames(figure, scene, plan, headings)) placeLabel(scene, request);

  for (const figure of stations.filter(({ station }) => station.code !== plan.subject))
    figure.caption = placeLabel(scene, captionOf(figure, scene, plan));
}

const plainFont = (px: number): LabelFont => ({ px, weight: 400 });

function nameOf(
  { station }: StationScene,
  element: Element,
  px: number,
  strong: boolean,
): Omit<LabelRequest, 'candidates'> {
  const font = { px, weight: strong ? 600 : 400 };
  return { text: element.name, font, strong, target: { station: station.code, element } };
}

function offPlatformsFirst({ platforms }: StationScene, candidates: Box[]): Box[] {
  const onPlatform = (place: Box): number => Number(platforms.some((platform) => overlap(platform, place)));
  return candidates.sort((a, b) => onPlatform(a) - onPlatform(b));
}

const signalNames = (figure: StationScene, { fontPx }: DiagramScene): LabelRequest[] =>
  figure.signals.map(({ element, box, facing, outward }) => {
    const behind = { x: -facing.x, y: -facing.y };
    const sides = [behind, outward, facing, moved(outward, behind), moved(outward, facing)];
    const main = element.kind === 'mainSignal';
    return {
      ...nameOf(figure, element, main ? fontPx : fontPx - 1, main),
      candidates: (size) => offPlatformsFirst(figure, [...beside(box, size, [4, 0.5, 8], sides)]),
    };
  });

/** A switch's name goes on the side that its diverging leg does not take. */
const switchNames = (figure: StationScene, { fontPx, unit }: DiagramScene): LabelRequest[] =>
  figure.drawing.nodes.flatMap((node, index) => {
    const element = node.turnout && elementById(figure.station, node.turnout.switch);
    const at = figure.points[index];
    if (!element || !at) return [];
    const lean = node.segments
      .flatMap((segment) => figure.drawing.segments[segment] ?? [])
      .reduce((sum, { from, to }) => sum + heading(at, figure.points[from === index ? to : from] ?? at).y, 0);
    const sides = [lean < 0 ? DOWN : UP, ...ALL_SIDES];
    return {
      ...nameOf(figure, element, fontPx, true),
      candidates: (size: PixelSize) => beside(boxAt(at, 10 * unit), size, [4, 1, 8], sides),
    };
  });

const fixtureNames = (figure: StationScene, { fontPx }: DiagramScene): LabelRequest[] =>
  figure.fixtures.map(({ element, box }) => {
    const away = centreOf(box).y > centreOf(figure.box).y ? DOWN : UP;
    return {
      ...nameOf(figure, element, fontPx - 1, false),
      candidates: (size) => beside(box, size, [2, 8], [away, ...ALL_SIDES]),
    };
  });

const trackNames = (figure: StationScene, { fontPx, unit }: DiagramScene): LabelRequest[] =>
  figure.tracks.map(({ element, stretches }) => ({
    ...nameOf(figure, element, fontPx - 1, false),
    candidates: (size) => along(stretches, size, [(BERTH_HEIGHT / 2) * unit, 5 * unit + 1]),
  }));

const platformNames = ({ drawing, platforms }: StationScene, { fontPx }: DiagramScene): LabelRequest[] =>
  platforms.map((box, index) => ({
    text: drawing.platforms[index]?.name ?? '',
    font: plainFont(Math.min(fontPx - 2, Math.max(9, Math.floor(sizeOf(box).height)))),
    strong: false,
    candidates: ({ width, height }) =>
      width < sizeOf(box).width && sizeOf(box).height >= height * 0.8
        ? [boxAt(centreOf(box), width, height)]
        : [],
  }));

const drawingLabels = ({ drawing, toPixels }: StationScene, { fontPx }: DiagramScene): LabelRequest[] =>
  drawing.labels.map(({ text, at }) => ({
    text,
    font: plainFont(fontPx),
    strong: false,
    candidates: (size) => beside(boxAt(toPixels(at), 0), size, [0, 10, 24], [{ x: 0, y: 0 }, ...ALL_SIDES]),
  }));
