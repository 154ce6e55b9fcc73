import { isDeepStrictEqual } from 'node:util';
import { readTerritory, type Territory, type TerritoryFile } from '@gwanje/territory';
import { isNode, isSeq, parseDocument } from 'yaml';
import { writeEntry, writeTerritory } from '../territory-writer';

/** Lists whose order does not matter. */
const UNORDERED = new Set(['switches', 'conflicts', 'fouls', 'joins']);

/** Compares two compiled parts of a territory. */
function isEquivalent(a: unknown, b: unknown): boolean {
  const plain = (part: unknown): unknown =>
    JSON.parse(
      JSON.stringify(part ?? null, (key, value: unknown) =>
        UNORDERED.has(key) && Array.isArray(value) ? value.map((item) => JSON.stringify(item)).sort() : value,
      ),
    );
  return isDeepStrictEqual(plain(a), plain(b));
}

/** Replaces or adds stations and links in a territory's text, and keeps the rest as typed, comments included. */
export function mergeIntoText(
  text: string,
  before: Territory,
  file: TerritoryFile,
  after: Territory,
): string {
  const source = text.replace(/\r\n?/g, '\n');
  const document = parseDocument(source);
  const edits: { from: number; to: number; text: string }[] = [];
  for (const list of ['stations', 'links'] as const) {
    const node = document.get(list);
    const items = isSeq(node) && !node.flow ? node.items.filter(isNode) : [];
    for (const [index, entry] of (file[list] ?? []).entries()) {
      const [from, end] = (items[index] ?? items.at(-1))?.range ?? [];
      if (from === undefined || isEquivalent(before[list][index], after[list][index])) continue;
      const to = source.slice(0, end).trimEnd().length;
      const dash = source.slice(source.lastIndexOf('\n', from) + 1, from);
      const written = writeEntry(list, entry).replaceAll('\n', `\n${' '.repeat(dash.length)}`);
      edits.push(
        index < items.length ? { from, to, text: written } : { from: to, to, text: `\n${dash}${written}` },
      );
    }
  }
  const edited = edits
    .sort((a, b) => a.from - b.from)
    .reduceRight((whole, edit) => whole.slice(0, edit.from) + edit.text + whole.slice(edit.to), source);
  // If the edit changed the meaning (a JSON file, or an anchor in a replaced station), the whole file is rewritten.
  return isEquivalent(readTerritory(edited).territory, after)
    ? edited
    : writeTerritory(file, 'Rewritten by "gwanje import elements".');
}
