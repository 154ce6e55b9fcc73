import { type Box, type Element, FACING_VECTORS, type Point } from '@gwanje/territory';
import { COLOURS } from '../../look/palette';
import { leftOf, middleOf, moved } from '../layout/geometry';
import type { Fixture } from '../layout/scene';
import { lightOf, type Tone } from './lamps';
import { disc, flashing, line, type Mark, type Paint, polygon, rounded } from './marks';
import type { States } from './remembered';

export const TONE_COLOURS: Record<Tone, string> = {
  off: COLOURS.idle,
  on: COLOURS.text,
  proceed: COLOURS.proceed,
  caution: COLOURS.caution,
  stop: COLOURS.stop,
  fault: COLOURS.fault,
  unknown: COLOURS.unknown,
};

/** Outlines and strokes as x, y pairs around the symbol's middle. */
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
  const ends = [
    [top, top + (right - left) * 0.7],
    [bottom, bottom - (right - left) * 0.7],
  ] as const;
  return [
    ...[left, right].map((x) => [
      { x, y: top },
      { x, y: bottom },
    ]),
    ...ends.flatMap(([outer, inner]) => [
      [
        { x: left, y: outer },
        { x: right, y: inner },
      ],
      [
        { x: right, y: outer },
        { x: left, y: inner },
      ],
    ]),
  ];
}

/** At rest a symbol is an outline. Lit, it is filled; unknown, it is dashed. */
export function fixtureMarks({ element, box }: Fixture, states: States, unit: number): Mark[] {
  const middle = middleOf(box);
  const ahead = FACING_VECTORS[(element.kind === 'blockDirection' && element.facing) || 'right'];
  const pointsOf = (pairs: number[]): Point[] =>
    pairs.flatMap((x, index) =>
      index % 2 === 0
        ? moved(moved(middle, ahead, x * unit), leftOf(ahead), -(pairs[index + 1] ?? 0) * unit)
        : [],
    );

  function symbol(tone: Tone): Mark[] {
    const colour = TONE_COLOURS[tone];
    const lit = tone !== 'off' && tone !== 'unknown';
    const outline: Paint = { stroke: colour, width: 1.3, dash: tone === 'unknown' ? [4, 3] : undefined };
    const paint = lit ? { ...outline, fill: colour } : outline;
    const glyph = (stroke: string): Mark[] =>
      (GLYPHS[element.kind] ?? []).map((pairs) =>
        line(pointsOf(pairs), stroke, Math.max(1, (lit ? 2 : 1.4) * unit)),
      );
    if (element.kind === 'crossing')
      return roadOf(box).map((edge) => line(edge, colour, lit ? 2.5 : 1, { dash: outline.dash }));
    if (element.kind !== 'blockDirection')
      return [rounded(box, 3 * unit, paint), ...glyph(lit ? COLOURS.ground : colour)];
    // A red arrow is beaded like an occupied track, which tells it from a yellow one.
    const beads = tone === 'stop' ? pointsOf([-19, 0, -9, 0, 1, 0, 11, 0]) : [];
    return [
      polygon(pointsOf(ARROW), paint),
      ...beads.map((at) => disc(at, 1.8 * unit, { fill: COLOURS.text })),
    ];
  }

  const light = lightOf(element, states.raw(element.id));
  return light.flashing ? [...symbol('off'), ...flashing(symbol(light.tone))] : symbol(light.tone);
}
