import { useMemo } from 'react';
import { type Parameters, setParameters, useParameters, withParameters } from '../../parts/address';

const SINGLE = ['from', 'to', 'station', 'element', 'kind', 'user', 'train', 'priority'] as const;

/** The address holds it under the API's own names. An empty value filters nothing. */
export type Search = Record<(typeof SINGLE)[number], string> & { type: string[] };

const searchIn = (query: URLSearchParams): Search =>
  ({
    ...Object.fromEntries(SINGLE.map((name) => [name, query.get(name) ?? ''])),
    type: query.getAll('type').filter(Boolean),
  }) as Search;

export const NO_SEARCH: Search = searchIn(new URLSearchParams());

export const keyOf = (search: Search): string => withParameters('', search);

/** The same object until a filter changes. */
export function useSearch(): Search {
  const key = keyOf(searchIn(useParameters()));
  return useMemo(() => searchIn(new URLSearchParams(key)), [key]);
}

export const changeSearch = (changes: Partial<Search> & Parameters): void =>
  setParameters({ row: null, ...changes });
