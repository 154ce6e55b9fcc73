import type { Point } from '@gwanje/territory';
import { COLOURS } from '../../look/palette';
import { boxAt, lengthOf, partOf } from '../layout/geometry';
import type { StationScene } from '../layout/scene';
import { flashing, line, type Mark, rounded } from './marks';
import { type FromStates, remembered, type States } from './remembered';
import type { RunEnd } from './runs';
import { runsByTrack, type ShownRun, stateOf, type TrackLook } from './states';

const { ground, idle, caution, proceed, stop, unknown, text } = COLOURS;

/** Each look differs in pattern as well as colour: thin, hollow, solid, beaded, dashed. */
export function trackLine(points: readonly Point[], look: TrackLook, unit: number): Mark[] {
  const size = Math.max(unit, 0.55);
  switch (look) {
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

/** What flashes in the gap of a leg: red where a failed switch mismatches, white where the blades are heading. */
function gapColour(end: RunEnd, states: States): string | undefined {
  if (end.at !== 'gap') return undefined;
  const state = stateOf(states, 'switch', end.switch);
  if (state?.mismatch.includes(end.leg)) return stop;
  return (end.leg === 'normal' ? state?.movingNormal : state?.movingReverse) ? text : undefined;
}

export function trackMarks({ station, points }: StationScene, unit: number): FromStates<Mark[]> {
  const tracks = runsByTrack(station).map((runsIn) =>
    remembered((states) =>
      runsIn(states).map((run) => ({
        clear: run.look === 'clear',
        marks: runMarks(run, points, states, unit),
      })),
    ),
  );
  return (states) =>
    tracks
      .flatMap((runs) => runs(states))
      // Coloured runs go last, so that they lie on top at a flat crossing.
      .sort((a, b) => Number(b.clear) - Number(a.clear))
      .flatMap(({ marks }) => marks);
}

function runMarks(
  { nodes, ends, look, failed }: ShownRun,
  points: readonly Point[],
  states: States,
  unit: number,
): Mark[] {
  const whole = nodes.flatMap((node) => points[node] ?? []);
  const length = lengthOf(whole);
  const share = ends.every(({ at }) => at === 'gap') ? 0.35 : 0.7;
  const [start = 0, end = 0] = ends.map(({ at }) => {
    if (at === 'joint') return Math.min(Math.max(2.2 * unit, 0.8), length / 4);
    return at === 'gap' && look !== 'unknown' ? Math.min(Math.max(16 * unit, 9), length * share) : 0;
  });
  const shown = partOf(whole, start, length - end);
  const gaps = [partOf(whole, 0, start), partOf(whole, length - end, length)].flatMap((gap, index) => {
    const colour = ends[index] && gapColour(ends[index], states);
    return colour ? line(gap, colour, 6 * unit, { flashing: true }) : [];
  });
  if (!failed) return [...trackLine(shown, look, unit), ...gaps];
  return [
    ...trackLine(shown, look, unit),
    line(shown, COLOURS.fault, 10 * Math.max(unit, 0.55), { flashing: true }),
    ...gaps,
  ];
}

/** A square on a locked switch. A failed one that still shows a position mismatches on a leg that has no gap. */
export function switchMarks(
  { drawing, points }: StationScene,
  index: number,
  states: States,
  unit: number,
): Mark[] {
  const turnout = drawing.nodes[index]?.turnout;
  const state = turnout && stateOf(states, 'switch', turnout.switch);
  const at = points[index];
  if (!state || !at) return [];
  const marks: Mark[] = [];
  if (state.locked)
    marks.push(rounded(boxAt(at, 9 * unit), 0, { fill: text, stroke: ground, width: 1.5 * unit }));
  if (state.position && state.mismatch.includes(state.position)) {
    const leg = drawing.segments[turnout[state.position]];
    const far = points[(leg?.from === index ? leg.to : leg?.from) ?? index] ?? at;
    marks.push(...flashing([line(partOf([at, far], 0, 20 * unit), stop, 9 * unit)]));
  }
  return marks;
}
