import { CLASS_COLOURS, COLOURS, PRINT_COLOURS } from '../../theme/palette';
import type { StrokeKind } from './train-lines';

export type GraphColours = Record<keyof typeof PRINT_COLOURS, string> & { ofClass: (name: string) => string };

/** The three kinds of line differ in width and dashes, so that they can be told apart in black and white. */
export const STROKE_STYLES: Record<StrokeKind, { width: number; dash: number[]; alpha: number }> = {
  planned: { width: 1, dash: [], alpha: 0.55 },
  predicted: { width: 2, dash: [6, 5], alpha: 1 },
  actual: { width: 2.5, dash: [], alpha: 1 },
};

/** A class's colour is a hash of its name, so it is the same on every console. On a collision it takes the next one. */
export function graphColours(classes: readonly string[], medium: 'screen' | 'paper'): GraphColours {
  const base = medium === 'screen' ? COLOURS : PRINT_COLOURS;
  const colours = CLASS_COLOURS[medium];
  const slots = new Map<string, number>();
  for (const name of classes.filter(Boolean)) {
    const taken = new Set(slots.values());
    let slot =
      [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) & 0xffff, 0) % colours.length;
    while (taken.has(slot) && taken.size < colours.length) slot = (slot + 1) % colours.length;
    slots.set(name, slot);
  }
  return { ...base, ofClass: (name) => colours[slots.get(name) ?? -1] ?? base.text };
}
