import type { StationHeading } from '@gwanje/contract';
import { type Box, type Element, elementById, heading, type Point } from '@gwanje/territory';
import { boxAt, middleOf, moved, type Size, sizeOf } from './geometry';
import { ALL_ROUND, along, beside, DOWN, everWider, LEFT, RIGHT, takeFirstFree, UP } from './placing';
import { BERTH_HEIGHT, type Font, type Label, type Scene, type StationScene } from './scene';

/** Below this the names of elements would hide the track plan. */
const LEAST_SCALE_FOR_NAMES = 7;

export const stationName = (
  { name, nameEn }: Pick<StationHeading, 'name' | 'nameEn'>,
  language: string,
): string => (language === 'en' && nameEn && nameEn !== name ? `${name} ${nameEn}` : name);

type Wish = Omit<Label, 'box'> & { places: (size: Size) => Iterable<Box> };

/** A label with no free place is left out; it appears on zooming in. */
function grant({ space, labels, measure }: Scene, { places, ...label }: Wish): Box | undefined {
  const box = takeFirstFree(space, places(measure(label.text, label.font)));
  if (box) labels.push({ ...label, box });
  return box;
}

/** Places every label, the most needed first. No label lies on another, on a track or on a symbol. */
export function placeLabels(
  scene: Scene,
  headings: readonly StationHeading[],
  subject: string | undefined,
): void {
  const { stations, space, fontPx, language } = scene;
  const named = scene.scale >= LEAST_SCALE_FOR_NAMES ? stations : [];
  const grantAll = (wishes: (station: StationScene, scene: Scene) => Wish[]): void => {
    for (const station of named) for (const wish of wishes(station, scene)) grant(scene, wish);
  };
  grantAll(signalNames);
  grantAll(switchNames);
  grantAll(platformNames);
  for (const { platforms } of stations) for (const box of platforms) space.take(box);
  grantAll(fixtureNames);
  grantAll(trackNames);
  grantAll(ownLabels);
  if (subject !== undefined) grantAll((station) => neighbourNames(station, scene, headings));

  for (const figure of stations.filter(({ station }) => station.code !== subject)) {
    const top = boxAt({ x: middleOf(figure.box).x, y: figure.box.top }, 0, 16);
    figure.caption = grant(scene, {
      text: stationName(figure.station, language),
      font: { px: fontPx + 4, weight: 700 },
      strong: true,
      target: { station: figure.station.code },
      places: (size) => beside(top, size, everWider(), [UP]),
    });
  }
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

const signalNames = (figure: StationScene, { fontPx }: Scene): Wish[] =>
  figure.signals.map(({ element, box, facing, outward }) => {
    const behind = { x: -facing.x, y: -facing.y };
    const sides = [behind, outward, facing, moved(outward, behind), moved(outward, facing)];
    const main = element.kind === 'mainSignal';
    return {
      ...nameOf(figure, element, main ? fontPx : fontPx - 1, main),
      places: (size) => beside(box, size, [2, 6], sides),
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
      places: (size: Size) => beside(boxAt(at, 10 * unit), size, [2, 7], sides),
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
    places: ({ width, height }) => (width < sizeOf(box).width ? [boxAt(middleOf(box), width, height)] : []),
  }));

const ownLabels = ({ drawing, toPixels }: StationScene, { fontPx }: Scene): Wish[] =>
  drawing.labels.map(({ text, at }) => ({
    text,
    font: plain(fontPx),
    strong: false,
    places: (size) => beside(boxAt(toPixels(at), 0), size, [0, 10, 24], [{ x: 0, y: 0 }, ...ALL_ROUND]),
  }));

/** Where the line leaves the picture, the station that it leads to. */
function neighbourNames(figure: StationScene, scene: Scene, headings: readonly StationHeading[]): Wish[] {
  const ends = new Map<string, Point>();
  for (const [index, { join }] of figure.drawing.nodes.entries()) {
    const at = figure.points[index];
    if (join && at && at.y < (ends.get(join.station)?.y ?? Infinity)) ends.set(join.station, at);
  }
  return [...ends].flatMap(([code, at]) => {
    const neighbour = headings.find((each) => each.code === code);
    if (!neighbour || neighbour.drawing?.placed || code === figure.station.code) return [];
    const onLeft = at.x < middleOf(figure.box).x;
    const name = stationName(neighbour, scene.language);
    return {
      text: onLeft ? `← ${name}` : `${name} →`,
      font: plain(scene.fontPx + 1),
      strong: false,
      target: { station: code },
      places: (size: Size) =>
        beside(
          boxAt(moved(at, onLeft ? RIGHT : LEFT, size.width / 2), 0, 130 * scene.unit),
          size,
          everWider(),
          [UP],
        ),
    };
  });
}
