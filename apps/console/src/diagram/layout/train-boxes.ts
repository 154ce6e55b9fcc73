import type { Train } from '@gwanje/contract';
import { type Box, distance, heading, type Point } from '@gwanje/territory';
import { boxAt, grown, middleOf, moved, nearestIn, type Size, type Stretch } from './geometry';
import { ALL_ROUND, beside, DOWN, everWider, UP } from './placing';
import type { Font, Scene, TrackFigure } from './scene';
import { Space } from './space';

/** So much of a track stays in sight at each end of a number, as its colour must not be hidden. */
const SHOWING_PX = 8;
const SLIDE_PX = 6;

export interface TrainBox {
  train: Train;
  box: Box;
  font: Font;
  /** From its track to the box, where the box is not on it. */
  leader?: Stretch;
}

/** Whole minutes, as +3 or −1; empty for a train that is on time. */
export function delayMark(delayS: number | null): string {
  const minutes = Math.trunc((delayS ?? 0) / 60);
  return minutes === 0 ? '' : `${minutes > 0 ? '+' : '−'}${Math.abs(minutes)}`;
}

export const markedNumber = ({ number, temporary, doubt, heading: way }: Train): string =>
  `${way === 'up' ? '▲' : way === 'down' ? '▼' : ''}${temporary ? '*' : ''}${number}${doubt ? '?' : ''}`;

const written = new WeakMap<Scene, Space>();

/** What a number must not cover although it lies on a track: names, symbols and switches. */
function writtenIn(scene: Scene): Space {
  let space = written.get(scene);
  if (space) return space;
  written.set(scene, (space = new Space()));
  for (const { box } of scene.labels) space.take(box);
  for (const { signals, fixtures, drawing, points } of scene.stations) {
    for (const { box } of [...signals, ...fixtures]) space.take(box);
    for (const [index, at] of points.entries())
      if (drawing.nodes[index]?.turnout) space.take(boxAt(at, 12 * scene.unit));
  }
  return space;
}

/** Each number lies on its track or, with no room there, as near as it can on a leader line. None covers anything. */
export function placeTrains(scene: Scene, trains: readonly Train[], taken: readonly Box[] = []): TrainBox[] {
  const tracks = new Map(scene.stations.map(({ station, tracks: own }) => [station.code, own]));
  const [onTrack, offTrack] = [new Space(writtenIn(scene)), new Space(scene.space)];
  for (const box of taken) for (const space of [onTrack, offTrack]) space.take(box);
  const font = { px: scene.fontPx, weight: 700 };
  const height = font.px + Math.round(7 * scene.unit) + 1;

  return trains.flatMap((train): TrainBox | [] => {
    const track = tracks.get(train.station)?.find(({ element }) => element.id === train.trackId);
    if (!track) return [];
    const { width } = scene.measure(`${markedNumber(train)} ${delayMark(train.delayS)}`.trim(), font);
    const size = { width: Math.ceil(width + height), height };
    // Parallel tracks are two units apart.
    const fits = height / 2 < 2 * scene.scale - 6 * scene.unit;
    const on = fits ? firstFree(onTrack, along(track, size)) : undefined;
    const sides = track.berth.y > middleY(scene, train.station) ? [DOWN, UP] : [UP, DOWN];
    const box =
      on ??
      firstFree(offTrack, beside(boxAt(track.berth, 0), size, [6, 10, 16, 24], sides)) ??
      firstFree(
        offTrack,
        beside(boxAt(track.berth, 0), size, everWider(), [...sides, ...ALL_ROUND.slice(4)]),
      );
    if (!box) return [];
    for (const space of [onTrack, offTrack]) space.take(grown(box, 1));
    return { train, box, font, leader: on ? undefined : [track.berth, nearestIn(box, track.berth)] };
  });
}

function middleY({ stations }: Scene, code: string): number {
  const figure = stations.find(({ station }) => station.code === code);
  return figure ? middleOf(figure.box).y : 0;
}

function firstFree(space: Space, places: Iterable<Box>): Box | undefined {
  for (const box of places) if (space.isFree(box)) return box;
  return undefined;
}

/** Places on a track's level stretches, from the middle outward. */
function* along({ stretches }: TrackFigure, { width, height }: Size): Generator<Box> {
  for (const [from, to] of stretches.filter(([a, b]) => a.y === b.y)) {
    const middle: Point = { x: (from.x + to.x) / 2, y: from.y };
    for (let shift = 0; shift <= (distance(from, to) - width) / 2 - SHOWING_PX; shift += SLIDE_PX)
      for (const way of [1, -1]) yield boxAt(moved(middle, heading(from, to), way * shift), width, height);
  }
}
