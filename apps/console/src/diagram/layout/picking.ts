import { type Box, distance, type Element, elementById, isRoute, type Point } from '@gwanje/territory';
import { boxAt, distanceToStretch, grown, nearestIn, overlap } from './geometry';
import type { Scene, StationScene, Target } from './scene';

const REACH_PX = 10;
/** A switch is a point on its track, and would never be the nearer of the two without a size of its own. */
const SWITCH_PX = 20;

/** Where an element's symbols are. A route is found by its signal. */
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

/** The nearest thing within reach of a point; of equals, a symbol before a label before a track. */
export function targetAt({ stations, labels, unit }: Scene, point: Point): Target | undefined {
  let best: Target | undefined;
  let least = REACH_PX;
  const offer = (away: number, target: Target | undefined): void => {
    if (target && away < least) [best, least] = [target, away];
  };
  const awayFrom = (box: Box): number => distance(point, nearestIn(box, point));
  const near = stations.filter(({ box }) => overlap(grown(box, 100), boxAt(point, 1)));

  for (const { station, drawing, points, signals, fixtures } of near) {
    for (const { element, box } of [...signals, ...fixtures])
      offer(awayFrom(box), { station: station.code, element });
    for (const [index, { turnout }] of drawing.nodes.entries()) {
      const at = points[index];
      if (turnout && at)
        offer(Math.max(0, distance(point, at) - (SWITCH_PX / 2) * unit), {
          station: station.code,
          element: elementById(station, turnout.switch),
        });
    }
  }
  for (const { box, target } of labels) offer(awayFrom(box), target);
  for (const { station, tracks } of near)
    for (const { element, stretches } of tracks)
      for (const stretch of stretches)
        offer(distanceToStretch(point, stretch), { station: station.code, element });
  return best;
}
