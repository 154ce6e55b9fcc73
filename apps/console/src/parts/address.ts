import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

/** An empty value takes the parameter out, and a list repeats it. */
export type Parameters = Record<string, string | number | readonly string[] | null | undefined>;

export function withParameters(path: string, changes: Parameters, search = ''): string {
  const query = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    query.delete(name);
    for (const each of [value ?? ''].flat()) if (each !== '') query.append(name, `${each}`);
  }
  return query.size > 0 ? `${path}?${query.toString().replaceAll('%3A', ':')}` : path;
}

export function useParameters(): URLSearchParams {
  const search = useSearch();
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** Changes some of the address's parameters. With `replace` it makes no step in the browser's history. */
export function setParameters(changes: Parameters, { replace = false } = {}): void {
  const address = withParameters(location.pathname, changes, location.search);
  if (address !== location.pathname + location.search) navigate(address, { replace });
}
