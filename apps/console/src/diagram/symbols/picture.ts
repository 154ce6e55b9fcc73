import type { TodsAdvice } from '@gwanje/contract';
import { type Box, heading, isRoute, type Route } from '@gwanje/territory';
import { COLOURS } from '../../look/palette';
import type { Reading } from '../../source/source';
import { grown, leftOf, moved, type Stretch } from '../layout/geometry';
import { boxesOf } from '../layout/picking';
import { pathOf } from '../layout/route-path';
import type { Scene, StationScene, Target } from '../layout/scene';
import { Space } from '../layout/space';
import { fixtureMarks } from './fixture';
import { line, type Mark, rounded, words } from './marks';
import { noteMarks } from './notes';
import { type FromStates, oncePer, remembered } from './remembered';
import { signalMarks } from './signal';
import { switchMarks, trackMarks } from './track';

/** What no state changes: platforms, buffer stops, signal posts and names. */
export function stillMarks({ stations, labels, unit }: Scene): Mark[] {
  return [
    ...stations.flatMap((figure) => [
      ...figure.platforms.map((box) => rounded(box, 2, { fill: COLOURS.raised })),
      ...bufferStops(figure, unit),
      ...figure.signals.map(({ post }) => line(post, COLOURS.quiet, Math.max(1, 1.8 * unit))),
    ]),
    ...labels.map(({ text, box, font, strong }) =>
      words(text, box, font, strong ? COLOURS.text : COLOURS.quiet),
    ),
  ];
}

function bufferStops({ drawing, points }: StationScene, unit: number): Mark[] {
  return drawing.nodes.flatMap(({ buffer, segments }, index) => {
    const segment = drawing.segments[segments[0] ?? -1];
    const [at, from] = [points[index], points[(segment?.from === index ? segment.to : segment?.from) ?? -1]];
    if (!buffer || !at || !from) return [];
    const across = leftOf(heading(from, at));
    return line([moved(at, across, 9 * unit), moved(at, across, -9 * unit)], COLOURS.idle, 4 * unit);
  });
}

/** Each symbol is worked out again only when a state that it shows has changed. */
const symbolsOf = oncePer((figure: StationScene, unit: number): FromStates<Mark[]>[] => [
  trackMarks(figure, unit),
  ...figure.drawing.nodes.flatMap(({ turnout }, index) =>
    turnout ? remembered((states) => switchMarks(figure, index, states, unit)) : [],
  ),
  ...figure.signals.map((signal) => remembered((states) => signalMarks(signal, states))),
  ...figure.fixtures.map((fixture) => remembered((states) => fixtureMarks(fixture, states, unit))),
]);

/** Notes keep clear of the boxes that are `taken`. */
export function stateMarks(
  scene: Scene,
  readings: ReadonlyMap<string, Reading>,
  taken: readonly Box[] = [],
  advice: readonly TodsAdvice[] = [],
): Mark[] {
  const space = new Space(scene.space);
  for (const box of taken) space.take(box);
  return scene.stations.flatMap((figure) => {
    const reading = readings.get(figure.station.code);
    if (!reading) return [];
    const symbols = symbolsOf(figure, scene.unit).flatMap((marksIn) => marksIn(reading));
    return [...symbols, ...noteMarks(figure, reading, scene, space, advice)];
  });
}

/** The selection and the path of a route. They lie under the states, and so hide none. */
export function choiceMarks(scene: Scene, selected: Target | undefined, path: Route | undefined): Mark[] {
  const { unit } = scene;
  const figure = scene.stations.find(({ station }) => station.code === selected?.station);
  const element = selected?.element;
  const route = path ?? (element && isRoute(element) ? element : undefined);
  const track = figure?.tracks.find((each) => each.element.id === element?.id);
  const stretches: Stretch[] = [...(route ? pathOf(scene, route) : []), ...(track?.stretches ?? [])];
  const band = (stroke: string, width: number): Mark[] =>
    stretches.flatMap((stretch) => [
      line(stretch, stroke, width),
      ...stretch.map((at): Mark => ({ shape: 'disc', at, radius: width / 2, fill: stroke })),
    ]);
  const boxes = figure && element && !track ? boxesOf(figure, element, unit) : [];
  return [
    ...band(COLOURS.choice, 15 * unit + 3),
    ...band(COLOURS.ground, 15 * unit),
    ...boxes.map((box) =>
      rounded(grown(box, element?.kind === 'switch' ? 0 : 3), 8 * unit, {
        stroke: COLOURS.choice,
        width: 1.5,
      }),
    ),
  ];
}
