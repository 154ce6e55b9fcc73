import type { TraceRow } from './trace';

export const LEVELS = ['all', 'news', 'faults'] as const;
export type Level = (typeof LEVELS)[number];

const WEIGHTS: Record<Level, readonly TraceRow['weight'][]> = {
  all: ['routine', 'news', 'fault'],
  news: ['news', 'fault'],
  faults: ['fault'],
};

export const wordsIn = (text: string): string[] =>
  text.normalize('NFC').toLowerCase().split(/\s+/).filter(Boolean);

/** Two or more bytes are looked for in the frame. Anything else is words, all of which must be in its meaning. */
export function frameFilter(level: Level, text: string): (row: TraceRow) => boolean {
  const words = wordsIn(text);
  const digits = words.join('');
  const bytes = /^([0-9a-f]{2}){2,}$/.test(digits) && digits.toUpperCase().replace(/..(?!$)/g, '$& ');
  const asWords = !bytes || words.length === 1;
  return (row) =>
    WEIGHTS[level].includes(row.weight) &&
    ((bytes && row.hex.includes(bytes)) || (asWords && words.every((word) => row.words.includes(word))));
}
