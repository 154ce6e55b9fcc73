import { type Box, distance, heading, type Point, type Route, type TrackStep } from '@gwanje/territory';
import { boxAt, expanded, moved, overlap, type LineSegment } from './geometry';
import type { DiagramScene, TrackFigure } from './scene';

const EXIT_PX = 30;

function segmentOf({ stations }: DiagramScene, { station, segment, forward }: TrackStep): LineSegment[] {
  const figure = stations.find((each) => each.station.code === station);
  const ends = figure?.drawing.segments[segment];
  const [from, to] = [figure?.points[ends?.from ?? -1], figure?.points[ends?.to ?? -1]];
  return from && to ? [forward ? [from, to] : [to, from]] : [];
}

const tracksOf = ({ stations }: DiagramScene, { tracks }: Route): TrackFigure[] =>
  tracks.flatMap(
    ({ station, id }) =>
      stations
        .find((each) => each.station.code === station)
        ?.tracks.find(({ element }) => element.id === id) ?? [],
  );

/** The part of a route that is in the scene, in running order. A route with no traced steps uses its whole tracks. */
export const pathOf = (scene: DiagramScene, route: Route): LineSegment[] =>
  route.steps?.flatMap((step) => segmentOf(scene, step)) ??
  tracksOf(scene, route).flatMap(({ stretches }) => stretches);

interface ExitPosition {
  route: Route;
  at: Point;
  /** True if the route's end is out of view. `at` is then where its path leaves the view. */
  beyond: boolean;
}

/** Positions each route's exit button near the end of its path. Routes with the same end get theirs in a row. */
export function exitsOf(scene: DiagramScene, routes: readonly Route[], view: Box): ExitPosition[] {
  const exits: ExitPosition[] = [];
  const inView = (at: Point): boolean => overlap(expanded(view, -EXIT_PX / 2), boxAt(at, 1));
  const free = (at: Point): boolean => exits.every((exit) => distance(exit.at, at) >= EXIT_PX - 1);
  for (const route of routes) {
    const path = route.steps
      ? pathOf(scene, route)
      : tracksOf(scene, route).flatMap(({ stretches }) => stretches.slice(0, 1));
    const candidates = [...backAlong(path)];
    const [end] = candidates;
    const at = candidates.find((candidate) => inView(candidate) && free(candidate)) ?? end;
    if (at && end) exits.push({ route, at, beyond: !inView(end) });
  }
  return exits;
}

/** Points along a path, from the middle of its last segment back to a little before its start. */
function* backAlong(path: readonly LineSegment[]): Generator<Point> {
  for (const [index, [from, to]] of path.toReversed().entries()) {
    const length = distance(from, to);
    const reach = index === path.length - 1 ? length + 4 * EXIT_PX : length;
    for (let back = index === 0 ? length / 2 : 0; back < reach; back += EXIT_PX / 3)
      yield moved(to, heading(to, from), back);
  }
}
