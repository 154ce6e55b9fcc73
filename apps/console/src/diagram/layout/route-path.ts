import { type Box, distance, heading, type Point, type Route, type Step } from '@gwanje/territory';
import { boxAt, grown, moved, overlap, type Stretch } from './geometry';
import type { Scene, TrackFigure } from './scene';

const EXIT_PX = 30;

function stretchOf({ stations }: Scene, { station, segment, forward }: Step): Stretch[] {
  const figure = stations.find((each) => each.station.code === station);
  const ends = figure?.drawing.segments[segment];
  const [from, to] = [figure?.points[ends?.from ?? -1], figure?.points[ends?.to ?? -1]];
  return from && to ? [forward ? [from, to] : [to, from]] : [];
}

const tracksOf = ({ stations }: Scene, { tracks }: Route): TrackFigure[] =>
  tracks.flatMap(
    ({ station, id }) =>
      stations
        .find((each) => each.station.code === station)
        ?.tracks.find(({ element }) => element.id === id) ?? [],
  );

/** As much of a route as is in the picture, in running order. One that was not traced is shown by its tracks. */
export const pathOf = (scene: Scene, route: Route): Stretch[] =>
  route.steps?.flatMap((step) => stretchOf(scene, step)) ??
  tracksOf(scene, route).flatMap(({ stretches }) => stretches);

export interface ExitPlace {
  route: Route;
  at: Point;
  /** The route's end is out of view, so this is where its path leaves the view. */
  beyond: boolean;
}

/** Where each route's exit is lit: near the end of its path. Routes that end together get theirs in a row. */
export function exitsOf(scene: Scene, routes: readonly Route[], view: Box): ExitPlace[] {
  const exits: ExitPlace[] = [];
  const inView = (at: Point): boolean => overlap(grown(view, -EXIT_PX / 2), boxAt(at, 1));
  const free = (at: Point): boolean => exits.every((exit) => distance(exit.at, at) >= EXIT_PX - 1);
  for (const route of routes) {
    const path = route.steps
      ? pathOf(scene, route)
      : tracksOf(scene, route).flatMap(({ stretches }) => stretches.slice(0, 1));
    const places = [...backAlong(path)];
    const [end] = places;
    const at = places.find((place) => inView(place) && free(place)) ?? end;
    if (at && end) exits.push({ route, at, beyond: !inView(end) });
  }
  return exits;
}

/** Points along a path, from the middle of its last stretch back to its start, and on behind that. */
function* backAlong(path: readonly Stretch[]): Generator<Point> {
  for (const [index, [from, to]] of path.toReversed().entries()) {
    const length = distance(from, to);
    const reach = index === path.length - 1 ? length + 4 * EXIT_PX : length;
    for (let back = index === 0 ? length / 2 : 0; back < reach; back += EXIT_PX / 3)
      yield moved(to, heading(to, from), back);
  }
}
