import type { Text } from '@gwanje/texts';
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
  { title: { en: 'No.', ko: '번호' }, width: 11, of: ({ seq }) => seq },
  // As ISO text: Excel would round a time of its own to the second, and drop the offset.
  { title: { en: 'Time', ko: '시각' }, width: 31, of: ({ at }) => at },
  {
    title: { en: 'Type', ko: '구분' },
    width: 14,
    of: ({ type }, language) => FACT_TYPE_NAMES[type][language],
  },
  { title: { en: 'Station', ko: '역' }, width: 9, of: ({ station }) => station },
  {
    title: { en: 'Kind', ko: '종류' },
    width: 16,
    of: ({ kind }, language) => kind && KIND_NAMES[kind][language],
  },
  { title: { en: 'Element', ko: '명칭' }, width: 14, of: ({ element }) => element },
  { title: { en: 'What happened', ko: '내용' }, width: 70, of: ({ text }, language) => text[language] },
  {
    title: { en: 'Priority', ko: '등급' },
    width: 9,
    of: ({ priority }, language) => priority && PRIORITY_NAMES[priority][language],
  },
  { title: { en: 'User', ko: '사용자' }, width: 14, of: ({ user }) => user },
  // With the prefix, a spreadsheet does not take a byte such as 03 for a number.
  { title: { en: 'Raw', ko: '원시값' }, width: 34, of: ({ hex }) => hex && `0x${hex}` },
];

export const rowOf = (item: HistoryItem, language: keyof Text): Row =>
  COLUMNS.map((column) => column.of(item, language) ?? '');
