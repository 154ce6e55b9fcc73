import { FACT_TYPE_NAMES, type HistoryItem, PRIORITY_NAMES } from '@gwanje/contract';
import { KIND_NAMES } from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';

export type ExportRow = (string | number)[];

interface Column {
  title: Text;
  /** The width in characters. */
  width: number;
  value(item: HistoryItem, language: keyof Text): string | number | null;
}

export const COLUMNS: readonly Column[] = [
  { title: translate('export.seq'), width: 11, value: ({ seq }) => seq },
  // The time is ISO text, because Excel would round a date cell to the second and drop the offset.
  { title: translate('export.time'), width: 31, value: ({ at }) => at },
  {
    title: translate('export.type'),
    width: 14,
    value: ({ type }, language) => FACT_TYPE_NAMES[type][language],
  },
  { title: translate('export.station'), width: 9, value: ({ station }) => station },
  {
    title: translate('export.kind'),
    width: 16,
    value: ({ kind }, language) => kind && KIND_NAMES[kind][language],
  },
  { title: translate('export.element'), width: 14, value: ({ element }) => element },
  { title: translate('export.text'), width: 70, value: ({ text }, language) => text[language] },
  {
    title: translate('export.priority'),
    width: 9,
    value: ({ priority }, language) => priority && PRIORITY_NAMES[priority][language],
  },
  { title: translate('export.user'), width: 14, value: ({ user }) => user },
  // The prefix keeps a spreadsheet from reading a byte such as 03 as a number.
  { title: translate('export.raw'), width: 34, value: ({ hex }) => hex && `0x${hex}` },
];

export const toRow = (item: HistoryItem, language: keyof Text): ExportRow =>
  COLUMNS.map((column) => column.value(item, language) ?? '');
