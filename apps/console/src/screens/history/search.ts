import { useMemo } from 'react';
import type { ApiQuery } from '../../api/routes';
import { type QueryChanges, setQueryParams, useQueryParams, withQuery } from '../../navigation/query-string';

const SINGLE_VALUED = ['from', 'to', 'station', 'element', 'kind', 'user', 'train', 'priority'] as const;

/** The filters, kept in the URL under the API's own names. An empty value filters nothing. */
export type HistorySearch = Record<(typeof SINGLE_VALUED)[number], string> & { type: string[] };

const searchIn = (query: URLSearchParams): HistorySearch =>
  ({
    ...Object.fromEntries(SINGLE_VALUED.map((name) => [name, query.get(name) ?? ''])),
    type: query.getAll('type').filter(Boolean),
  }) as HistorySearch;

export const NO_SEARCH: HistorySearch = searchIn(new URLSearchParams());

export const searchKey = (search: HistorySearch): string => withQuery('', search);

/** Returns the same object until a filter changes. */
export function useHistorySearch(): HistorySearch {
  const key = searchKey(searchIn(useQueryParams()));
  return useMemo(() => searchIn(new URLSearchParams(key)), [key]);
}

/** The values come from the URL and are not checked here: the server refuses a bad one, and says why. */
export const toApiQuery = (search: Partial<HistorySearch>): ApiQuery<'/history/export'> =>
  Object.fromEntries(Object.entries(search).filter(([, value]) => value !== ''));

export const changeSearch = (changes: Partial<HistorySearch> & QueryChanges): void =>
  setQueryParams({ row: null, ...changes });
