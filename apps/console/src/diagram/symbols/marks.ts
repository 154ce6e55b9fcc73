import type { Box, Point } from '@gwanje/territory';
import type { LabelFont } from '../layout/scene';

export interface MarkStyle {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  /** Drawn on the flashing layer, which shows what is under it during the dark phase. */
  flashing?: boolean;
}

/** A drawing primitive. Marks are plain data, so a symbol is a pure function from a state to marks. */
export type CanvasMark = MarkStyle &
  (
    | { shape: 'line' | 'polygon'; points: readonly Point[] }
    | { shape: 'disc'; at: Point; radius: number }
    | { shape: 'box'; box: Box; radius: number }
    | { shape: 'text'; box: Box; text: string; font: LabelFont }
  );

export const line = (
  points: readonly Point[],
  stroke: string,
  width: number,
  more?: MarkStyle,
): CanvasMark => ({
  shape: 'line',
  points,
  stroke,
  width,
  ...more,
});

export const polygon = (points: readonly Point[], paint: MarkStyle): CanvasMark => ({
  shape: 'polygon',
  points,
  ...paint,
});
export const disc = (at: Point, radius: number, paint: MarkStyle): CanvasMark => ({
  shape: 'disc',
  at,
  radius,
  ...paint,
});
export const roundedBox = (box: Box, radius: number, paint: MarkStyle): CanvasMark => ({
  shape: 'box',
  box,
  radius,
  ...paint,
});
export const textMark = (text: string, box: Box, font: LabelFont, fill: string): CanvasMark => ({
  shape: 'text',
  box,
  text,
  font,
  fill,
});

export const flashing = (marks: readonly CanvasMark[]): CanvasMark[] =>
  marks.map((mark) => ({ ...mark, flashing: true }));
