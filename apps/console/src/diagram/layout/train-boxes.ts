import type { Train } from '@gwanje/contract';
import { type Box, distance, heading, type Point } from '@gwanje/territory';
import { boxAt, expanded, centreOf, moved, nearestIn, type PixelSize, type LineSegment } from './geometry';
import { ALL_SIDES, beside, DOWN, growingGaps, UP } from './placement';
import type { LabelFont, DiagramScene, TrackFigure } from './scene';
import { CollisionGrid } from './collision-grid';

/** This much track stays visible at each end of a number, so that its colour can be seen. */
const TRACK_MARGIN_PX = 8;
const SLIDE_PX = 6;

export interface TrainBox {
  train: Train;
  box: Box;
  font: LabelFont;
  /** A leader line from the track to the box, if the box is not on the track. */
  leader?: LineSegment;
}

/** A delay in whole minutes, such as +3 or −1. Empty for a train on time. */
export function delayMark(delayS: number | null): string {
  const minutes = Math.trunc((delayS ?? 0) / 60);
  return minutes === 0 ? '' : `${minutes > 0 ? '+' : '−'}${Math.abs(minutes)}`;
}

export const markedNumber = ({ number, temporary, doubt, heading: way }: Train): string =>
  `${way === 'up' ? '▲' : way === 'down' ? '▼' : ''}${temporary ? '*' : ''}${number}${doubt ? '?' : ''}`;

const obstacles = new WeakMap<DiagramScene, CollisionGrid>();

/** What a number on a track must not cover: labels, symbols and switches. */
function obstaclesIn(scene: DiagramScene): CollisionGrid {
  let space = obstacles.get(scene);
  if (space) return space;
  obstacles.set(scene, (space = new CollisionGrid()));
  for (const { box } of scene.labels) space.reserve(box);
  for (const { signals, fixtures, drawing, points } of scene.stations) {
    for (const { box } of [...signals, ...fixtures]) space.reserve(box);
    for (const [index, at] of points.entries())
      if (drawing.nodes[index]?.turnout) space.reserve(boxAt(at, 12 * scene.unit));
  }
  return space;
}

/** Places each number on its track or, if there is no room, nearby on a leader line. No number covers anything. */
export function placeTrains(
  scene: DiagramScene,
  trains: readonly Train[],
  taken: readonly Box[] = [],
): TrainBox[] {
  const tracks = new Map(scene.stations.map(({ station, tracks: own }) => [station.code, own]));
  const [onTrack, offTrack] = [new CollisionGrid(obstaclesIn(scene)), new CollisionGrid(scene.space)];
  for (const box of taken) for (const space of [onTrack, offTrack]) space.reserve(box);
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
    const anchor = boxAt(track.berth, 0);
    const box =
      on ??
      firstFree(offTrack, beside(anchor, size, [6, 10, 16, 24], sides)) ??
      firstFree(offTrack, beside(anchor, size, growingGaps(), [...sides, ...ALL_SIDES.slice(4)]));
    if (!box) return [];
    for (const space of [onTrack, offTrack]) space.reserve(expanded(box, 1));
    return { train, box, font, leader: on ? undefined : [track.berth, nearestIn(box, track.berth)] };
  });
}

function middleY({ stations }: DiagramScene, code: string): number {
  const figure = stations.find(({ station }) => station.code === code);
  return figure ? centreOf(figure.box).y : 0;
}

function firstFree(space: CollisionGrid, candidates: Iterable<Box>): Box | undefined {
  for (const box of candidates) if (space.isFree(box)) return box;
  return undefined;
}

/** Candidate boxes on a track's horizontal lengths, from the middle outward. */
function* along({ stretches }: TrackFigure, { width, height }: PixelSize): Generator<Box> {
  for (const [from, to] of stretches.filter(([a, b]) => a.y === b.y)) {
    const middle: Point = { x: (from.x + to.x) / 2, y: from.y };
    for (let shift = 0; shift <= (distance(from, to) - width) / 2 - TRACK_MARGIN_PX; shift += SLIDE_PX)
      for (const way of [1, -1]) yield boxAt(moved(middle, heading(from, to), way * shift), width, height);
  }
}
