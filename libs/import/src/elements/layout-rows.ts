import type { Text } from '@gwanje/texts';
import { type LayoutEntry, normalizeTerm } from '@gwanje/territory';
import { parseFlag, formatList, parseList } from './cells';
import type { RowRecord } from './records';

/** The Korean for a layout's keywords. An export writes the first of each. */
const KOREAN_KEYWORDS: Record<string, string[] | undefined> = {
  main: ['본선', '주본선'],
  loop: ['부본선', '대피선'],
  bay: ['두단선'],
  siding: ['측선', '유치선'],
  crossover: ['건넘선'],
  left: ['왼쪽', '좌', '좌측'],
  right: ['오른쪽', '우', '우측'],
  both: ['양방향'],
  line: ['역간'],
  edge: ['경계'],
  switch: ['선로전환기'],
  buffer: ['차막이'],
};

const KEYWORD_COLUMNS = /^(kind|end|runs|.*\.ends)$/;
const LIST_COLUMNS = /^(circuits|.*\.(plain|block))$/;
const NUMBER_COLUMNS = /^(platform|lengthM)$/;

const parseKeyword = (cell: string): string =>
  Object.keys(KOREAN_KEYWORDS).find(
    (word) => word === normalizeTerm(cell) || KOREAN_KEYWORDS[word]?.includes(normalizeTerm(cell)),
  ) ?? cell;

function parseCell(column: string, cell: string): unknown {
  if (KEYWORD_COLUMNS.test(column)) return parseKeyword(cell);
  if (LIST_COLUMNS.test(column)) return parseList(cell);
  const number = Number(cell.normalize('NFKC'));
  if (NUMBER_COLUMNS.test(column) && Number.isFinite(number)) return number;
  return column === 'inner' ? (parseFlag(cell) ?? cell) : cell;
}

/** Converts a layout row to a file entry without checking it. The territory's own check does that. */
export function layoutEntryOf({ cells }: RowRecord): LayoutEntry {
  const entry: Record<string, unknown> = { kind: undefined };
  for (const [column, cell] of Object.entries(cells)) {
    if (cell === '' || column.startsWith('station')) continue;
    const isFrom = column === 'track' && parseKeyword(cells.kind ?? '') === 'crossover';
    const [key = '', inner] = isFrom ? ['from'] : column.split('.');
    const value = parseCell(column, cell);
    entry[key] = inner === undefined ? value : { ...(entry[key] as object), [inner]: value };
  }
  // Puts the kind and the track first in the written file.
  const { kind, track, from, ...rest } = entry;
  return { kind, ...(from === undefined ? { track } : { from }), ...rest } as LayoutEntry;
}

export function layoutCellsOf(entry: LayoutEntry, language: keyof Text): RowRecord['cells'] {
  const flat = (values: object, prefix = ''): [string, string][] =>
    Object.entries(values).flatMap(([key, value]: [string, unknown]): [string, string][] => {
      const column = key === 'from' ? 'track' : prefix + key;
      if (Array.isArray(value)) return [[column, formatList(value as string[])]];
      if (typeof value === 'object' && value) return flat(value, `${key}.`);
      if (typeof value === 'boolean') return [[column, value ? 'Y' : '']];
      const text = `${(value as string | number | undefined) ?? ''}`;
      return [
        [column, (language === 'ko' && KEYWORD_COLUMNS.test(column) && KOREAN_KEYWORDS[text]?.[0]) || text],
      ];
    });
  return Object.fromEntries(flat(entry));
}
