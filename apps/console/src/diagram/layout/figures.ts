import {
  type Box,
  boundingBox,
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
import { boxAt, expanded, leftOf, centreOf, moved, sizeOf, type LineSegment } from './geometry';
import { beside, growingGaps, reserveFirstFree } from './placement';
import type { FixtureFigure, SignalFigure, StationScene, SceneStyle, TrackFigure } from './scene';
import type { CollisionGrid } from './collision-grid';

export function trackFigures({ elements }: Station, { segments }: Drawing, points: Point[]): TrackFigure[] {
  const byTrack = new Map<number, number[]>();
  for (const [index, { track }] of segments.entries())
    byTrack.set(track, [...(byTrack.get(track) ?? []), index]);
  return elements.filter(isTrack).flatMap((element) => {
    const own = byTrack.get(element.id) ?? [];
    const pieces = own.flatMap((index): LineSegment[] => {
      const [from, to] = [points[segments[index]?.from ?? -1], points[segments[index]?.to ?? -1]];
      return from && to ? [[from, to]] : [];
    });
    const labelScore = ([from, to]: LineSegment): number => distance(from, to) * (from.y === to.y ? 3 : 1);
    const stretches = joinStraight(pieces).sort((a, b) => labelScore(b) - labelScore(a));
    return stretches[0]
      ? { element, segments: own, stretches, berth: centreOf(boundingBox(stretches[0])) }
      : [];
  });
}

/** Signals and turnouts split a straight track into segments. This joins them again. */
function joinStraight(pieces: readonly LineSegment[]): LineSegment[] {
  const order = (a: Point, b: Point): number => a.x - b.x || a.y - b.y;
  const sorted = pieces
    .map(([a, b]): LineSegment => (order(a, b) < 0 ? [a, b] : [b, a]))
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

/** Places each signal just before its node, on its own side of the track, or else in the nearest free position. */
export function signalFigures(
  { code, drawing, elements }: Station,
  points: Point[],
  unit: number,
  space: CollisionGrid,
): SignalFigure[] {
  return elements.filter(isSignal).flatMap((element) => {
    const node = points[element.post?.node ?? -1];
    if (!element.post || !node) return [];
    const facing = FACING_VECTORS[element.post.facing];
    const twoLamps = element.kind === 'mainSignal' || element.kind === 'stationBlockSignal';
    const radius = (twoLamps ? 8 : 7) * unit;
    const arm = (twoLamps ? 27 : 15) * unit;
    const ownSide = element.post.side === 'left' ? 1 : -1;

    const figureAt = (side: number, back: number): SignalFigure => {
      const outward = moved({ x: 0, y: 0 }, leftOf(facing), side);
      const base = moved(node, facing, -arm - radius - back * unit);
      const corner = moved(base, outward, 18 * unit);
      const head = moved(corner, facing, arm);
      const box = boundingBox([
        moved(corner, outward, -radius),
        moved(moved(head, facing, radius), outward, radius),
      ]);
      return { element, post: [moved(base, outward, 6 * unit), corner, head], facing, outward, radius, box };
    };
    // At the edge of a drawing there is no track behind the node, so the signal goes ahead of it.
    const atEdge = element.post.behind?.station !== code && !drawing?.placed;
    const candidates = [
      ...(atEdge ? [figureAt(ownSide, -(arm + radius) / unit - 3)] : []),
      ...[1, 10, 20, -12, -26, 30, 42].map((back) => figureAt(ownSide, back)),
      ...[1, 20, -26, 42].map((back) => figureAt(-ownSide, back)),
    ];
    const figure = candidates.find(({ box }) => space.isFree(box)) ?? figureAt(ownSide, 1);
    space.reserve(expanded(figure.box, unit));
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

/** Where a level crossing's road meets the horizontal tracks within one track spacing of it. */
const crossedAt = ({ x, y }: Point, tracks: readonly TrackFigure[], scale: number): Point[] =>
  tracks
    .flatMap(({ stretches }) => stretches)
    .filter(
      ([from, to]) => from.y === to.y && from.x <= x && x <= to.x && Math.abs(from.y - y) <= 2.01 * scale,
    )
    .map(([from]) => ({ x, y: from.y }));

/** A level crossing is drawn across the tracks. Other equipment that would cover a track is moved beside it. */
export function fixtureFigures(
  { station, tracks, toPixels }: StationScene,
  { unit, scale }: SceneStyle,
  space: CollisionGrid,
): FixtureFigure[] {
  return station.elements.flatMap((element) => {
    const size = FIXTURE_SIZES[element.kind];
    if (!size || !('at' in element) || !element.at) return [];
    const upright = element.kind === 'blockDirection' && FACING_VECTORS[element.facing ?? 'right'].x === 0;
    const [width, height] = upright ? [size[1], size[0]] : size;
    const at = toPixels(element.at);
    const [across, down] = [width * unit, height * unit];
    let box: Box = boxAt(at, across, down);
    if (element.kind === 'crossing')
      box = expanded(boundingBox([at, ...crossedAt(at, tracks, scale)]), across / 2, down / 2);
    if (element.kind === 'crossing' || space.isFree(box)) space.reserve(box);
    else box = reserveFirstFree(space, beside(boxAt(at, 0), sizeOf(box), growingGaps())) ?? box;
    return { element, box };
  });
}
