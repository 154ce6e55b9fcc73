import { minBy } from './min-by';

/** Text without case, spacing or punctuation, for matching what people type. */
export const normalizeTerm = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Finds a name that differs from `typed` only in case, spacing or punctuation. */
export const findLooseMatch = (typed: string, names: Iterable<string>): string | undefined =>
  [...names].find((name) => normalizeTerm(name) === normalizeTerm(typed));

/** Finds the word that `typed` is a misspelling or a unique prefix of. */
export function findClosestWord(typed: string, words: readonly string[]): string | undefined {
  const text = normalizeTerm(typed).slice(0, 40);
  const distanceTo = (word: string): number => editDistance(text, normalizeTerm(word));
  const nearest = minBy(words, distanceTo);
  if (nearest !== undefined && distanceTo(nearest) <= Math.min(2, Math.floor(text.length / 4)))
    return nearest;
  const [only, ...others] = words.filter((word) => normalizeTerm(word).startsWith(text));
  return text !== '' && others.length === 0 ? only : undefined;
}

export const didYouMean = (word: string | undefined): string =>
  word === undefined ? '' : `; did you mean "${word}"?`;

/** The first few names, and a count of the rest. */
export function listBriefly(names: readonly string[], shown = 8): string {
  const rest = names.length - shown;
  return names.slice(0, shown).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** The number of letters deleted, inserted, replaced or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      const replaced = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced, swapped));
    }
  }
  return at(a.length, b.length);
}
