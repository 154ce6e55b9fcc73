import { type Box, distance, type Element, elementById, isRoute, type Point } from '@gwanje/territory';
import { boxAt, distanceToSegment, expanded, nearestIn, overlap } from './geometry';
import type { DiagramScene, StationScene, DiagramTarget } from './scene';

const HIT_RADIUS_PX = 10;
/** A switch is a point on its track, so without a size of its own it would never win the hit test. */
const SWITCH_PX = 20;

/** The boxes of an element's symbols. A route uses those of its signal. */
export function boxesOf(figure: StationScene, element: Element, unit: number): Box[] {
  const id = isRoute(element) ? element.signal : element.id;
  return [
    ...[...figure.signals, ...figure.fixtures].filter((each) => each.element.id === id).map(({ box }) => box),
    ...figure.points
      .filter((_, index) => id !== undefined && figure.drawing.nodes[index]?.turnout?.switch === id)
      .map((at) => boxAt(at, SWITCH_PX * unit)),
    ...figure.tracks.filter((track) => track.element.id === id).map(({ berth }) => boxAt(berth, 10 * unit)),
  ];
}

/**
 * The nearest target within the hit radius. At equal distances a symbol wins over a label, and a label over a track.
 */
export function targetAt({ stations, labels, unit }: DiagramScene, point: Point): DiagramTarget | undefined {
  let best: DiagramTarget | undefined;
  let bestDistance = HIT_RADIUS_PX;
  const consider = (away: number, target: DiagramTarget | undefined): void => {
    if (target && away < bestDistance) [best, bestDistance] = [target, away];
  };
  const awayFrom = (box: Box): number => distance(point, nearestIn(box, point));
  const near = stations.filter(({ box }) => overlap(expanded(box, 100), boxAt(point, 1)));

  for (const { station, drawing, points, signals, fixtures } of near) {
    for (const { element, box } of [...signals, ...fixtures])
      consider(awayFrom(box), { station: station.code, element });
    for (const [index, { turnout }] of drawing.nodes.entries()) {
      const at = points[index];
      if (turnout && at)
        consider(Math.max(0, distance(point, at) - (SWITCH_PX / 2) * unit), {
          station: station.code,
          element: elementById(station, turnout.switch),
        });
    }
  }
  for (const { box, target } of labels) consider(awayFrom(box), target);
  for (const { station, tracks } of near)
    for (const { element, stretches } of tracks)
      for (const stretch of stretches)
        consider(distanceToSegment(point, stretch), { station: station.code, element });
  return best;
}
