import type { IdRange } from './messages';

/** The fewest ranges of at most `maxStates` IDs that cover sorted `ids`. Each starts and ends on one of them. */
export function splitIntoRanges(ids: readonly number[], maxStates: number): IdRange[] {
  const ranges: IdRange[] = [];
  for (const id of ids) {
    const range = ranges.at(-1);
    if (range && id - range.first < maxStates) range.last = id;
    else ranges.push({ first: id, last: id });
  }
  return ranges;
}
