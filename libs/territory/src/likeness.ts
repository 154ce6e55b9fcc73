import { cheapest } from './geometry';

const bare = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** The name that differs only in case, spacing or punctuation. */
export const sameButForCase = (typed: string, names: Iterable<string>): string | undefined =>
  [...names].find((name) => bare(name) === bare(typed));

/** The word that was probably meant: one with a slip of the finger, or one that was cut short. */
export function probablyMeant(typed: string, words: readonly string[]): string | undefined {
  const text = bare(typed).slice(0, 40);
  const slips = (word: string): number => slipsBetween(text, bare(word));
  const nearest = cheapest(words, slips);
  if (nearest !== undefined && slips(nearest) <= Math.min(2, Math.floor(text.length / 4))) return nearest;
  const [only, ...others] = words.filter((word) => bare(word).startsWith(text));
  return text !== '' && others.length === 0 ? only : undefined;
}

export const didYouMean = (word: string | undefined): string =>
  word === undefined ? '' : `; did you mean "${word}"?`;

/** Letters left out, added, changed or swapped with the next. */
function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(
        Math.min(
          at(i - 1, j) + 1,
          at(i, j - 1) + 1,
          at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]),
          swapped,
        ),
      );
    }
  }
  return at(a.length, b.length);
}
