import type { Box, Point } from '@gwanje/territory';
import type { Font } from '../layout/scene';

export interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  /** It goes on the flashing layer, and in its dark phase shows what is under it. */
  flashing?: boolean;
}

/** What symbols are made of. They are plain data, so a symbol is a function from a state to marks. */
export type Mark = Paint &
  (
    | { shape: 'line' | 'polygon'; points: readonly Point[] }
    | { shape: 'disc'; at: Point; radius: number }
    | { shape: 'box'; box: Box; radius: number }
    | { shape: 'text'; box: Box; text: string; font: Font }
  );

export const line = (points: readonly Point[], stroke: string, width: number, more?: Paint): Mark => ({
  shape: 'line',
  points,
  stroke,
  width,
  ...more,
});

export const polygon = (points: readonly Point[], paint: Paint): Mark => ({
  shape: 'polygon',
  points,
  ...paint,
});
export const disc = (at: Point, radius: number, paint: Paint): Mark => ({
  shape: 'disc',
  at,
  radius,
  ...paint,
});
export const rounded = (box: Box, radius: number, paint: Paint): Mark => ({
  shape: 'box',
  box,
  radius,
  ...paint,
});
export const words = (text: string, box: Box, font: Font, fill: string): Mark => ({
  shape: 'text',
  box,
  text,
  font,
  fill,
});

export const flashing = (marks: readonly Mark[]): Mark[] =>
  marks.map((mark) => ({ ...mark, flashing: true }));
