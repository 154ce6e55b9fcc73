import type { Text } from '@gwanje/texts';
import type { LayoutEntry } from '@gwanje/territory';
import { bare } from '../tables/table';
import { flagOf, listCell, listOf } from './cells';
import type { RowRecord } from './records';

/** The words of a layout in Korean. An export writes the first. */
const KOREAN: Record<string, string[] | undefined> = {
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

const WORDED = /^(kind|end|runs|.*\.ends)$/;
const LISTED = /^(circuits|.*\.(plain|block))$/;
const NUMBERED = /^(platform|lengthM)$/;

const wordOf = (cell: string): string =>
  Object.keys(KOREAN).find((word) => word === bare(cell) || KOREAN[word]?.includes(bare(cell))) ?? cell;

function valueOf(column: string, cell: string): unknown {
  if (WORDED.test(column)) return wordOf(cell);
  if (LISTED.test(column)) return listOf(cell);
  const number = Number(cell.normalize('NFKC'));
  if (NUMBERED.test(column) && Number.isFinite(number)) return number;
  return column === 'inner' ? (flagOf(cell) ?? cell) : cell;
}

/** A row of a layout sheet as it would stand in a territory file, whose check finds what is wrong with it. */
export function layoutEntryOf({ cells }: RowRecord): LayoutEntry {
  const entry: Record<string, unknown> = { kind: undefined };
  for (const [column, cell] of Object.entries(cells)) {
    if (cell === '' || column.startsWith('station')) continue;
    const isFrom = column === 'track' && wordOf(cells.kind ?? '') === 'crossover';
    const [key = '', inner] = isFrom ? ['from'] : column.split('.');
    const value = valueOf(column, cell);
    entry[key] = inner === undefined ? value : { ...(entry[key] as object), [inner]: value };
  }
  // What a road states comes after what it is.
  const { kind, track, from, ...rest } = entry;
  return { kind, ...(from === undefined ? { track } : { from }), ...rest } as LayoutEntry;
}

export function layoutCellsOf(entry: LayoutEntry, language: keyof Text): RowRecord['cells'] {
  const flat = (values: object, prefix = ''): [string, string][] =>
    Object.entries(values).flatMap(([key, value]: [string, unknown]): [string, string][] => {
      const column = key === 'from' ? 'track' : prefix + key;
      if (Array.isArray(value)) return [[column, listCell(value as string[])]];
      if (typeof value === 'object' && value) return flat(value, `${key}.`);
      if (typeof value === 'boolean') return [[column, value ? 'Y' : '']];
      const text = `${(value as string | number | undefined) ?? ''}`;
      return [[column, (language === 'ko' && WORDED.test(column) && KOREAN[text]?.[0]) || text]];
    });
  return Object.fromEntries(flat(entry));
}
