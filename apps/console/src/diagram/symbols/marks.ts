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

export function line(points: readonly Point[], stroke: string, width: number, more?: MarkStyle): CanvasMark {
  return { shape: 'line', points, stroke, width, ...more };
}

export function polygon(points: readonly Point[], paint: MarkStyle): CanvasMark {
  return { shape: 'polygon', points, ...paint };
}
export function disc(at: Point, radius: number, paint: MarkStyle): CanvasMark {
  return { shape: 'disc', at, radius, ...paint };
}
export function roundedBox(box: Box, radius: number, paint: MarkStyle): CanvasMark {
  return { shape: 'box', box, radius, ...paint };
}
export function textMark(text: string, box: Box, font: LabelFont, fill: string): CanvasMark {
  return { shape: 'text', box, text, font, fill };
}

export const flashing = (marks: readonly CanvasMark[]): CanvasMark[] =>
  marks.map((mark) => ({ ...mark, flashing: true }));
