import type { TodsAdvice } from '@gwanje/contract';
import { type Box, heading, isRoute, type Route } from '@gwanje/territory';
import { COLOURS } from '../../theme/palette';
import type { StationReading } from '../../state/railway-source';
import { expanded, leftOf, moved, type LineSegment } from '../layout/geometry';
import { boxesOf } from '../layout/hit-test';
import { pathOf } from '../layout/route-path';
import type { DiagramScene, StationScene, DiagramTarget } from '../layout/scene';
import { CollisionGrid } from '../layout/collision-grid';
import { fixtureMarks } from './fixture';
import { type CanvasMark, disc, line, roundedBox, textMark } from './marks';
import { noteMarks } from './notes';
import { type FromStates, memoiseByObject, memoiseByStates } from './memoise';
import { signalMarks } from './signal';
import { switchMarks, trackMarks } from './track';

/** The marks that no state changes: platforms, buffer stops, signal posts and names. */
export function staticMarks({ stations, labels, unit }: DiagramScene): CanvasMark[] {
  return [
    ...stations.flatMap((figure) => [
      ...figure.platforms.map((box) => roundedBox(box, 2, { fill: COLOURS.raised })),
      ...bufferStops(figure, unit),
      ...figure.signals.map(({ post }) => line(post, COLOURS.quiet, Math.max(1, 1.8 * unit))),
    ]),
    ...labels.map(({ text, box, font, strong }) =>
      textMark(text, box, font, strong ? COLOURS.text : COLOURS.quiet),
    ),
  ];
}

function bufferStops({ drawing, points }: StationScene, unit: number): CanvasMark[] {
  return drawing.nodes.flatMap(({ buffer, segments }, index) => {
    const segment = drawing.segments[segments[0] ?? -1];
    const [at, from] = [points[index], points[(segment?.from === index ? segment.to : segment?.from) ?? -1]];
    if (!buffer || !at || !from) return [];
    const across = leftOf(heading(from, at));
    return line([moved(at, across, 9 * unit), moved(at, across, -9 * unit)], COLOURS.idle, 4 * unit);
  });
}

/** A station's symbols. Each is recomputed only when a state that it shows has changed. */
const symbolsOf = memoiseByObject((figure: StationScene, unit: number): FromStates<CanvasMark[]>[] => [
  trackMarks(figure, unit),
  ...figure.drawing.nodes.flatMap(({ turnout }, index) =>
    turnout ? memoiseByStates((states) => switchMarks(figure, index, states, unit)) : [],
  ),
  ...figure.signals.map((signal) => memoiseByStates((states) => signalMarks(signal, states))),
  ...figure.fixtures.map((fixture) => memoiseByStates((states) => fixtureMarks(fixture, states, unit))),
]);

/** The marks that depend on states. Notes avoid the `occupied` boxes. */
export function stateMarks(
  scene: DiagramScene,
  readings: ReadonlyMap<string, StationReading>,
  occupied: readonly Box[] = [],
  advice: readonly TodsAdvice[] = [],
): CanvasMark[] {
  const space = new CollisionGrid(scene.space);
  for (const box of occupied) space.reserve(box);
  return scene.stations.flatMap((figure) => {
    const reading = readings.get(figure.station.code);
    if (!reading) return [];
    const symbols = symbolsOf(figure, scene.unit).flatMap((marksIn) => marksIn(reading));
    return [...symbols, ...noteMarks(figure, reading, scene, space, advice)];
  });
}

/** Highlights the selection and a route's path. They are drawn under the states, so they hide none. */
export function selectionMarks(
  scene: DiagramScene,
  selected: DiagramTarget | undefined,
  path: Route | undefined,
): CanvasMark[] {
  const { unit } = scene;
  const figure = scene.stations.find(({ station }) => station.code === selected?.station);
  const element = selected?.element;
  const route = path ?? (element && isRoute(element) ? element : undefined);
  const track = figure?.tracks.find((each) => each.element.id === element?.id);
  const stretches: LineSegment[] = [...(route ? pathOf(scene, route) : []), ...(track?.stretches ?? [])];
  const band = (stroke: string, width: number): CanvasMark[] =>
    stretches.flatMap((stretch) => [
      line(stretch, stroke, width),
      ...stretch.map((at) => disc(at, width / 2, { fill: stroke })),
    ]);
  const margin = element?.kind === 'switch' ? 0 : 3;
  const boxes = figure && element && !track ? boxesOf(figure, element, unit) : [];
  return [
    ...band(COLOURS.choice, 15 * unit + 3),
    ...band(COLOURS.ground, 15 * unit),
    ...boxes.map((box) =>
      roundedBox(expanded(box, margin), 8 * unit, { stroke: COLOURS.choice, width: 1.5 }),
    ),
  ];
}
