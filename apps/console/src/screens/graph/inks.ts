import { CLASS_COLOURS, COLOURS, PAPER } from '../../look/palette';
import type { Stroke } from './lines';

/** The colours of the graph on one medium. */
export type Inks = Record<'ground' | 'text' | 'quiet' | 'rule' | 'raised' | 'choice' | 'fault', string> & {
  ofClass: (name: string) => string;
};

/** The three kinds of line differ in shape, so that they can be told apart on any printer. */
export const PENS: Record<Stroke, { width: number; dash: number[]; alpha: number }> = {
  planned: { width: 1, dash: [], alpha: 0.55 },
  predicted: { width: 2, dash: [6, 5], alpha: 1 },
  actual: { width: 2.5, dash: [], alpha: 1 },
};

/** A class's colour comes from its name, so that it is the same on every console, unless another class has it. */
export function inksFor(classes: readonly string[], medium: 'screen' | 'paper'): Inks {
  const base = medium === 'screen' ? COLOURS : PAPER;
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
