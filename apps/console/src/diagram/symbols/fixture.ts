import { type Box, type Element, FACING_VECTORS, type Point } from '@gwanje/territory';
import { COLOURS } from '../../theme/palette';
import { leftOf, centreOf, moved } from '../layout/geometry';
import type { FixtureFigure } from '../layout/scene';
import { lightOf, type LampTone } from './lamps';
import { disc, flashing, line, type CanvasMark, type MarkStyle, polygon, roundedBox } from './marks';
import type { RawStates } from './memoise';

export const TONE_COLOURS: Record<LampTone, string> = {
  off: COLOURS.idle,
  on: COLOURS.text,
  proceed: COLOURS.proceed,
  caution: COLOURS.caution,
  stop: COLOURS.stop,
  fault: COLOURS.fault,
  unknown: COLOURS.unknown,
};

/** Outlines and strokes, as x, y pairs relative to the symbol's centre. */
const ARROW = [-27, -6, 9, -6, 9, -13, 27, 0, 9, 13, 9, 6, -27, 6];
const GLYPHS: Partial<Record<Element['kind'], number[][]>> = {
  obstacleDetector: [[-6, 5, 0, -6, 6, 5, -6, 5]],
  dragDetector: [
    [-6, 5, 6, 5],
    [-5, -5, 0, 1, 5, -5],
  ],
  neutralSection: [
    [-7, 0, -2, 0],
    [-2, -5, -2, 5],
    [2, -5, 2, 5],
    [2, 0, 7, 0],
  ],
  heater: [[-7, 3, -4, -4, -1.5, 4, 1.5, -4, 4, 4, 7, -3]],
};

/** The road's two edges, with a cross at either end. */
function roadOf({ left, top, right, bottom }: Box): Point[][] {
  const depth = (right - left) * 0.7;
  const segment = (x1: number, y1: number, x2: number, y2: number): Point[] => [
    { x: x1, y: y1 },
    { x: x2, y: y2 },
  ];
  const cross = (outer: number, inner: number): Point[][] => [
    segment(left, outer, right, inner),
    segment(right, outer, left, inner),
  ];
  const edges = [left, right].map((x) => segment(x, top, x, bottom));
  return [...edges, ...cross(top, top + depth), ...cross(bottom, bottom - depth)];
}

/** An idle symbol is an outline, an active one is filled, and an unknown one is dashed. */
export function fixtureMarks({ element, box }: FixtureFigure, states: RawStates, unit: number): CanvasMark[] {
  const middle = centreOf(box);
  const ahead = FACING_VECTORS[(element.kind === 'blockDirection' && element.facing) || 'right'];
  const pointsOf = (pairs: number[]): Point[] =>
    pairs.flatMap((x, index) =>
      index % 2 === 0
        ? moved(moved(middle, ahead, x * unit), leftOf(ahead), -(pairs[index + 1] ?? 0) * unit)
        : [],
    );

  function symbol(tone: LampTone): CanvasMark[] {
    const colour = TONE_COLOURS[tone];
    const lit = tone !== 'off' && tone !== 'unknown';
    const outline: MarkStyle = { stroke: colour, width: 1.3, dash: tone === 'unknown' ? [4, 3] : undefined };
    const paint = lit ? { ...outline, fill: colour } : outline;
    const glyph = (stroke: string): CanvasMark[] =>
      (GLYPHS[element.kind] ?? []).map((pairs) =>
        line(pointsOf(pairs), stroke, Math.max(1, (lit ? 2 : 1.4) * unit)),
      );
    if (element.kind === 'crossing')
      return roadOf(box).map((edge) => line(edge, colour, lit ? 2.5 : 1, { dash: outline.dash }));
    if (element.kind !== 'blockDirection')
      return [roundedBox(box, 3 * unit, paint), ...glyph(lit ? COLOURS.ground : colour)];
    // A red arrow has dots like an occupied track, so it differs from a yellow one by more than colour.
    const dots = tone === 'stop' ? pointsOf([-19, 0, -9, 0, 1, 0, 11, 0]) : [];
    return [
      polygon(pointsOf(ARROW), paint),
      ...dots.map((at) => disc(at, 1.8 * unit, { fill: COLOURS.text })),
    ];
  }

  const light = lightOf(element, states.raw(element.id));
  return light.flashing ? [...symbol('off'), ...flashing(symbol(light.tone))] : symbol(light.tone);
}
