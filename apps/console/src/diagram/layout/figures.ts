import {
  type Box,
  boxAround,
  distance,
  dot,
  type Drawing,
  type Element,
  FACING_VECTORS,
  heading,
  isSignal,
  isTrack,
  type Point,
  type Station,
} from '@gwanje/territory';
import { boxAt, grown, leftOf, middleOf, moved, sizeOf, type Stretch } from './geometry';
import { beside, everWider, takeFirstFree } from './placing';
import type { Fixture, SignalFigure, StationScene, Style, TrackFigure } from './scene';
import type { Space } from './space';

export function trackFigures({ elements }: Station, { segments }: Drawing, points: Point[]): TrackFigure[] {
  const byTrack = new Map<number, number[]>();
  for (const [index, { track }] of segments.entries())
    byTrack.set(track, [...(byTrack.get(track) ?? []), index]);
  return elements.filter(isTrack).flatMap((element) => {
    const own = byTrack.get(element.id) ?? [];
    const pieces = own.flatMap((index): Stretch[] => {
      const [from, to] = [points[segments[index]?.from ?? -1], points[segments[index]?.to ?? -1]];
      return from && to ? [[from, to]] : [];
    });
    const worth = ([from, to]: Stretch): number => distance(from, to) * (from.y === to.y ? 3 : 1);
    const stretches = joinStraight(pieces).sort((a, b) => worth(b) - worth(a));
    return stretches[0]
      ? { element, segments: own, stretches, berth: middleOf(boxAround(stretches[0])) }
      : [];
  });
}

/** Signals and turnouts cut a straight line into segments; this makes it one again. */
function joinStraight(pieces: readonly Stretch[]): Stretch[] {
  const order = (a: Point, b: Point): number => a.x - b.x || a.y - b.y;
  const sorted = pieces
    .map(([a, b]): Stretch => (order(a, b) < 0 ? [a, b] : [b, a]))
    .sort(([a], [b]) => order(a, b));
  const joined: [Point, Point][] = [];
  for (const [from, to] of sorted) {
    const before = joined.find(
      ([start, end]) => end === from && dot(heading(start, end), heading(from, to)) > 0.999,
    );
    if (before) before[1] = to;
    else joined.push([from, to]);
  }
  return joined;
}

/** A signal stands just short of its point, on its own side. Where that is taken it takes the nearest free place. */
export function signalFigures(
  { code, drawing, elements }: Station,
  points: Point[],
  unit: number,
  space: Space,
): SignalFigure[] {
  return elements.filter(isSignal).flatMap((element) => {
    const node = points[element.post?.node ?? -1];
    if (!element.post || !node) return [];
    const facing = FACING_VECTORS[element.post.facing];
    const twoLamps = element.kind === 'mainSignal' || element.kind === 'stationBlockSignal';
    const radius = (twoLamps ? 8 : 7) * unit;
    const arm = (twoLamps ? 27 : 15) * unit;
    const ownSide = element.post.side === 'left' ? 1 : -1;

    const standing = (side: number, back: number): SignalFigure => {
      const outward = moved({ x: 0, y: 0 }, leftOf(facing), side);
      const base = moved(node, facing, -arm - radius - back * unit);
      const corner = moved(base, outward, 18 * unit);
      const head = moved(corner, facing, arm);
      const box = boxAround([
        moved(corner, outward, -radius),
        moved(moved(head, facing, radius), outward, radius),
      ]);
      return { element, post: [moved(base, outward, 6 * unit), corner, head], facing, outward, radius, box };
    };
    // At the edge of a drawing there is no track behind the point to stand beside.
    const atEdge = element.post.behind?.station !== code && !drawing?.placed;
    const places = [
      ...(atEdge ? [standing(ownSide, -(arm + radius) / unit - 3)] : []),
      ...[1, 10, 20, -12, -26, 30, 42].map((back) => standing(ownSide, back)),
      ...[1, 20, -26, 42].map((back) => standing(-ownSide, back)),
    ];
    const figure = places.find(({ box }) => space.isFree(box)) ?? standing(ownSide, 1);
    space.take(grown(figure.box, unit));
    return figure;
  });
}

const FIXTURE_SIZES: Partial<Record<Element['kind'], [width: number, height: number]>> = {
  blockDirection: [54, 26],
  crossing: [18, 40],
  obstacleDetector: [20, 20],
  dragDetector: [20, 20],
  neutralSection: [20, 20],
  heater: [20, 20],
};

/** Where a road through a point crosses the level tracks that are within a track's spacing of it. */
const crossedAt = ({ x, y }: Point, tracks: readonly TrackFigure[], scale: number): Point[] =>
  tracks
    .flatMap(({ stretches }) => stretches)
    .filter(
      ([from, to]) => from.y === to.y && from.x <= x && x <= to.x && Math.abs(from.y - y) <= 2.01 * scale,
    )
    .map(([from]) => ({ x, y: from.y }));

/** A crossing lies across the tracks. Anything else that is put on a track moves to its side. */
export function fixtureFigures(
  { station, tracks, toPixels }: StationScene,
  { unit, scale }: Style,
  space: Space,
): Fixture[] {
  return station.elements.flatMap((element) => {
    const size = FIXTURE_SIZES[element.kind];
    if (!size || !('at' in element) || !element.at) return [];
    const upright = element.kind === 'blockDirection' && FACING_VECTORS[element.facing ?? 'right'].x === 0;
    const [width, height] = upright ? [size[1], size[0]] : size;
    const at = toPixels(element.at);
    let box: Box = boxAt(at, width * unit, height * unit);
    if (element.kind === 'crossing')
      box = grown(boxAround([at, ...crossedAt(at, tracks, scale)]), (width * unit) / 2, (height * unit) / 2);
    if (element.kind === 'crossing' || space.isFree(box)) space.take(box);
    else box = takeFirstFree(space, beside(boxAt(at, 0), sizeOf(box), everWider())) ?? box;
    return { element, box };
  });
}
