import type { Point } from '@gwanje/territory';
import { COLOURS } from '../../theme/palette';
import { boxAt, lengthOf, slicePolyline } from '../layout/geometry';
import type { StationScene } from '../layout/scene';
import { flashing, line, type CanvasMark, roundedBox } from './marks';
import { type FromStates, memoiseByStates, type RawStates } from './memoise';
import type { TrackPathEnd } from './track-paths';
import { pathsByTrack, type ShownTrackPath, stateOf, type TrackAppearance } from './states';

const { ground, idle, caution, proceed, stop, unknown, text } = COLOURS;

/** Each appearance differs in pattern as well as colour: thin, hollow, solid, dotted or dashed. */
function trackLine(points: readonly Point[], appearance: TrackAppearance, unit: number): CanvasMark[] {
  const size = Math.max(unit, 0.55);
  switch (appearance) {
    case 'clear':
      return [line(points, idle, 4 * size)];
    case 'locked':
      return [line(points, caution, 7.5 * size), line(points, ground, 2 * size)];
    case 'cleared':
      return [line(points, proceed, 7.5 * size)];
    case 'occupied':
      return [line(points, stop, 9 * size), line(points, text, 2 * size, { dash: [2 * size, 8 * size] })];
    case 'unknown':
      return [line(points, unknown, 4 * size, { dash: [7 * size, 5 * size] })];
  }
}

/** The colour that flashes in a leg's gap: red for a failed switch's mismatch, white where the blades are moving to. */
function gapColour(end: TrackPathEnd, states: RawStates): string | undefined {
  if (end.at !== 'gap') return undefined;
  const state = stateOf(states, 'switch', end.switch);
  if (state?.mismatch.includes(end.leg)) return stop;
  return (end.leg === 'normal' ? state?.movingNormal : state?.movingReverse) ? text : undefined;
}

export function trackMarks({ station, points }: StationScene, unit: number): FromStates<CanvasMark[]> {
  const tracks = pathsByTrack(station).map((pathsIn) =>
    memoiseByStates((states) =>
      pathsIn(states).map((path) => ({
        clear: path.appearance === 'clear',
        marks: pathMarks(path, points, states, unit),
      })),
    ),
  );
  return (states) =>
    tracks
      .flatMap((paths) => paths(states))
      // Coloured paths are drawn last, so that they are on top at a flat crossing.
      .sort((a, b) => Number(b.clear) - Number(a.clear))
      .flatMap(({ marks }) => marks);
}

function pathMarks(
  { nodes, ends, appearance, failed }: ShownTrackPath,
  points: readonly Point[],
  states: RawStates,
  unit: number,
): CanvasMark[] {
  const whole = nodes.flatMap((node) => points[node] ?? []);
  const length = lengthOf(whole);
  const share = ends.every(({ at }) => at === 'gap') ? 0.35 : 0.7;
  const [start = 0, end = 0] = ends.map(({ at }) => {
    if (at === 'joint') return Math.min(Math.max(2.2 * unit, 0.8), length / 4);
    return at === 'gap' && appearance !== 'unknown' ? Math.min(Math.max(16 * unit, 9), length * share) : 0;
  });
  const shown = slicePolyline(whole, start, length - end);
  const gaps = [slicePolyline(whole, 0, start), slicePolyline(whole, length - end, length)].flatMap(
    (gap, index) => {
      const colour = ends[index] && gapColour(ends[index], states);
      return colour ? line(gap, colour, 6 * unit, { flashing: true }) : [];
    },
  );
  const failure = failed ? [line(shown, COLOURS.fault, 10 * Math.max(unit, 0.55), { flashing: true })] : [];
  return [...trackLine(shown, appearance, unit), ...failure, ...gaps];
}

/** Draws a square on a locked switch, and flashes the set leg of a failed switch, which has no gap to flash in. */
export function switchMarks(
  { drawing, points }: StationScene,
  index: number,
  states: RawStates,
  unit: number,
): CanvasMark[] {
  const turnout = drawing.nodes[index]?.turnout;
  const state = turnout && stateOf(states, 'switch', turnout.switch);
  const at = points[index];
  if (!state || !at) return [];
  const marks: CanvasMark[] = [];
  if (state.locked)
    marks.push(roundedBox(boxAt(at, 9 * unit), 0, { fill: text, stroke: ground, width: 1.5 * unit }));
  if (state.position && state.mismatch.includes(state.position)) {
    const leg = drawing.segments[turnout[state.position]];
    const far = points[(leg?.from === index ? leg.to : leg?.from) ?? index] ?? at;
    marks.push(...flashing([line(slicePolyline([at, far], 0, 20 * unit), stop, 9 * unit)]));
  }
  return marks;
}
