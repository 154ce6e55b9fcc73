import { wordsIn } from '../../i18n/words';
import type { TraceRow } from './frame-trace';

export const LEVELS = ['all', 'news', 'faults'] as const;
export type FrameFilterLevel = (typeof LEVELS)[number];

const WEIGHTS: Record<FrameFilterLevel, readonly TraceRow['weight'][]> = {
  all: ['routine', 'news', 'fault'],
  news: ['news', 'fault'],
  faults: ['fault'],
};

/** Text of two or more hex bytes is looked for in the frame. Otherwise every word must be in its description. */
export function frameFilter(level: FrameFilterLevel, text: string): (row: TraceRow) => boolean {
  const words = wordsIn(text);
  const digits = words.join('');
  const bytes = /^([0-9a-f]{2}){2,}$/.test(digits) && digits.toUpperCase().replace(/..(?!$)/g, '$& ');
  const asWords = !bytes || words.length === 1;
  return (row) =>
    WEIGHTS[level].includes(row.weight) &&
    ((bytes && row.hex.includes(bytes)) || (asWords && words.every((word) => row.searchText.includes(word))));
}
