import type { StationHeading } from '@gwanje/contract';
import { type Box, type Element, elementById, heading } from '@gwanje/territory';
import { boxAt, grown, middleOf, moved, overlap, type Size, sizeOf } from './geometry';
import { ALL_ROUND, along, beside, DOWN, takeFirstFree, UP } from './placing';
import type { Plan } from './plan';
import { BERTH_HEIGHT, type Font, type Scene, type StationScene, type Wish } from './scene';
import { captionOf, neighbourNames } from './station-names';

/** A label with no free place is left out; it appears on zooming in. */
function grant({ space, labels, measure }: Scene, { places, ...label }: Wish): Box | undefined {
  const box = takeFirstFree(space, places(measure(label.text, label.font)));
  if (box) labels.push({ ...label, box });
  return box;
}

/** Places every label, the most needed first. No label lies on another, on a track or on a symbol. */
export function placeLabels(scene: Scene, headings: readonly StationHeading[], plan: Plan): void {
  const { stations, space } = scene;
  const named = scene.named ? stations : [];
  const grantAll = (wishes: (station: StationScene, scene: Scene) => Wish[]): void => {
    for (const station of named) for (const wish of wishes(station, scene)) grant(scene, wish);
  };
  grantAll(signalNames);
  grantAll(switchNames);
  grantAll(platformNames);
  for (const { platforms } of stations) for (const box of platforms) space.take(grown(box, 3));
  grantAll(fixtureNames);
  grantAll(trackNames);
  grantAll(ownLabels);
  for (const figure of stations.filter(({ drawing }) => scene.named || drawing.placed))
    for (const wish of neighbourNames(figure, scene, plan, headings)) grant(scene, wish);

  for (const figure of stations.filter(({ station }) => station.code !== plan.subject))
    figure.caption = grant(scene, captionOf(figure, scene, plan));
}

const plain = (px: number): Font => ({ px, weight: 400 });

function nameOf(
  { station }: StationScene,
  element: Element,
  px: number,
  strong: boolean,
): Omit<Wish, 'places'> {
  const font = { px, weight: strong ? 600 : 400 };
  return { text: element.name, font, strong, target: { station: station.code, element } };
}

function offPlatformsFirst({ platforms }: StationScene, places: Box[]): Box[] {
  const onPlatform = (place: Box): number => Number(platforms.some((platform) => overlap(platform, place)));
  return places.sort((a, b) => onPlatform(a) - onPlatform(b));
}

const signalNames = (figure: StationScene, { fontPx }: Scene): Wish[] =>
  figure.signals.map(({ element, box, facing, outward }) => {
    const behind = { x: -facing.x, y: -facing.y };
    const sides = [behind, outward, facing, moved(outward, behind), moved(outward, facing)];
    const main = element.kind === 'mainSignal';
    return {
      ...nameOf(figure, element, main ? fontPx : fontPx - 1, main),
      places: (size) => offPlatformsFirst(figure, [...beside(box, size, [4, 0.5, 8], sides)]),
    };
  });

/** On the side that no leg leaves by. */
const switchNames = (figure: StationScene, { fontPx, unit }: Scene): Wish[] =>
  figure.drawing.nodes.flatMap((node, index) => {
    const element = node.turnout && elementById(figure.station, node.turnout.switch);
    const at = figure.points[index];
    if (!element || !at) return [];
    const lean = node.segments
      .flatMap((segment) => figure.drawing.segments[segment] ?? [])
      .reduce((sum, { from, to }) => sum + heading(at, figure.points[from === index ? to : from] ?? at).y, 0);
    const sides = [lean < 0 ? DOWN : UP, ...ALL_ROUND];
    return {
      ...nameOf(figure, element, fontPx, true),
      places: (size: Size) => beside(boxAt(at, 10 * unit), size, [4, 1, 8], sides),
    };
  });

const fixtureNames = (figure: StationScene, { fontPx }: Scene): Wish[] =>
  figure.fixtures.map(({ element, box }) => {
    const away = middleOf(box).y > middleOf(figure.box).y ? DOWN : UP;
    return {
      ...nameOf(figure, element, fontPx - 1, false),
      places: (size) => beside(box, size, [2, 8], [away, ...ALL_ROUND]),
    };
  });

const trackNames = (figure: StationScene, { fontPx, unit }: Scene): Wish[] =>
  figure.tracks.map(({ element, stretches }) => ({
    ...nameOf(figure, element, fontPx - 1, false),
    places: (size) => along(stretches, size, [(BERTH_HEIGHT / 2) * unit, 5 * unit + 1]),
  }));

const platformNames = ({ drawing, platforms }: StationScene, { fontPx }: Scene): Wish[] =>
  platforms.map((box, index) => ({
    text: drawing.platforms[index]?.name ?? '',
    font: plain(Math.min(fontPx - 2, Math.max(9, Math.floor(sizeOf(box).height)))),
    strong: false,
    places: ({ width, height }) =>
      width < sizeOf(box).width && sizeOf(box).height >= height * 0.8
        ? [boxAt(middleOf(box), width, height)]
        : [],
  }));

const ownLabels = ({ drawing, toPixels }: StationScene, { fontPx }: Scene): Wish[] =>
  drawing.labels.map(({ text, at }) => ({
    text,
    font: plain(fontPx),
    strong: false,
    places: (size) => beside(boxAt(toPixels(at), 0), size, [0, 10, 24], [{ x: 0, y: 0 }, ...ALL_ROUND]),
  }));
