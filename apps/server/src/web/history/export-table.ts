import { type Text, translate } from '@gwanje/texts';
import { FACT_TYPE_NAMES, type HistoryItem, PRIORITY_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';

export type Row = (string | number)[];

interface Column {
  title: Text;
  /** In characters. */
  width: number;
  of(item: HistoryItem, language: keyof Text): string | number | null;
}

export const COLUMNS: readonly Column[] = [
  { title: translate('export.seq'), width: 11, of: ({ seq }) => seq },
  // As ISO text: Excel would round a time of its own to the second, and drop the offset.
  { title: translate('export.time'), width: 31, of: ({ at }) => at },
  {
    title: translate('export.type'),
    width: 14,
    of: ({ type }, language) => FACT_TYPE_NAMES[type][language],
  },
  { title: translate('export.station'), width: 9, of: ({ station }) => station },
  {
    title: translate('export.kind'),
    width: 16,
    of: ({ kind }, language) => kind && KIND_NAMES[kind][language],
  },
  { title: translate('export.element'), width: 14, of: ({ element }) => element },
  { title: translate('export.text'), width: 70, of: ({ text }, language) => text[language] },
  {
    title: translate('export.priority'),
    width: 9,
    of: ({ priority }, language) => priority && PRIORITY_NAMES[priority][language],
  },
  { title: translate('export.user'), width: 14, of: ({ user }) => user },
  // With the prefix, a spreadsheet does not take a byte such as 03 for a number.
  { title: translate('export.raw'), width: 34, of: ({ hex }) => hex && `0x${hex}` },
];

export const rowOf = (item: HistoryItem, language: keyof Text): Row =>
  COLUMNS.map((column) => column.of(item, language) ?? '');
