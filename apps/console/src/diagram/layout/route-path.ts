import { distance, heading, type Point, type Route, type Step } from '@gwanje/territory';
import { boxAt, moved, overlap, type Stretch } from './geometry';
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

/** Where each route's exit is lit: near the end of its path. Routes that end together get theirs in a row. */
export function exitsOf(scene: Scene, routes: readonly Route[]): { route: Route; at: Point }[] {
  const exits: { route: Route; at: Point }[] = [];
  for (const route of routes) {
    const last = route.steps ? pathOf(scene, route).at(-1) : tracksOf(scene, route).at(-1)?.stretches[0];
    if (!last) continue;
    const back = heading(last[1], last[0]);
    let at = moved(last[1], back, distance(...last) / 2);
    while (exits.some((exit) => overlap(boxAt(exit.at, EXIT_PX - 1), boxAt(at, EXIT_PX - 1))))
      at = moved(at, back, EXIT_PX);
    exits.push({ route, at });
  }
  return exits;
}
