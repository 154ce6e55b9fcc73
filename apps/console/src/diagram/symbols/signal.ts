import type { Aspect } from '@gwanje/protocol';
import type { Point } from '@gwanje/territory';
import { COLOURS } from '../../theme/palette';
import { boxAt, moved } from '../layout/geometry';
import type { SignalFigure } from '../layout/scene';
import { disc, flashing, line, type CanvasMark, type MarkStyle, roundedBox } from './marks';
import type { RawStates } from './memoise';
import { stateOf } from './states';

const { ground, stop, caution, proceed, text, unknown, fault } = COLOURS;
const SLANT = Math.SQRT1_2;

/** Each lamp has a bar like a semaphore arm: level for stop, slanting for caution, upright for proceed. */
const LAMPS = {
  R: { colour: stop, bar: { x: 1, y: 0 } },
  Y: { colour: caution, bar: { x: SLANT, y: -SLANT } },
  G: { colour: proceed, bar: { x: 0, y: 1 } },
  shunt: { colour: text, bar: { x: SLANT, y: -SLANT } },
};

/** The lamps of each aspect, from the head toward the post. */
const LAMPS_OF: Record<Aspect, (keyof typeof LAMPS)[]> = {
  R: ['R'],
  YY: ['Y', 'Y'],
  Y: ['Y'],
  YG: ['G', 'Y'],
  G: ['G'],
};

const barAt = (at: Point, direction: Point, reach: number): Point[] => [
  moved(at, direction, -reach),
  moved(at, direction, reach),
];

/** A shunt signal's head is square, and any other's is round. */
export function signalMarks(
  { element, post, facing, radius }: SignalFigure,
  states: RawStates,
): CanvasMark[] {
  const [, corner, head] = post;
  const shunt = element.kind === 'shuntSignal';
  const body = (at: Point, size: number, paint: MarkStyle): CanvasMark =>
    shunt ? roundedBox(boxAt(at, size * 1.8), size / 4, paint) : disc(at, size, paint);

  const state = stateOf(states, element.kind, element.id);
  if (!state) {
    const dash = [radius / 2.4, radius / 3.4];
    return [body(head, radius * 0.9, { fill: ground, stroke: unknown, width: radius / 4, dash })];
  }

  const lamps = shunt && state.proceed ? (['shunt'] as const) : LAMPS_OF[state.aspect];
  const marks = lamps.flatMap((lamp, index) => {
    const at = moved(head, facing, -2 * radius * index);
    const { colour, bar } = LAMPS[lamp];
    return [body(at, radius, { fill: colour }), line(barAt(at, bar, radius * 0.62), ground, radius * 0.3)];
  });
  if ('requested' in state && state.requested) marks.push(disc(corner, radius * 0.45, { fill: text }));
  if (state.failed) {
    const cross = [1, -1].map((y) => line(barAt(head, { x: 1, y }, radius * 0.55), ground, radius * 0.3));
    marks.push(...flashing([body(head, radius * 1.1, { fill: fault }), ...cross]));
  }
  return marks;
}
