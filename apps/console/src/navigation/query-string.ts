import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

/** An empty value removes the parameter, and a list repeats it. */
export type QueryChanges = Record<string, string | number | readonly string[] | null | undefined>;

export function withQuery(path: string, changes: QueryChanges, search = ''): string {
  const query = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    query.delete(name);
    for (const each of [value ?? ''].flat()) if (each !== '') query.append(name, `${each}`);
  }
  return query.size > 0 ? `${path}?${query.toString().replaceAll('%3A', ':')}` : path;
}

export function useQueryParams(): URLSearchParams {
  const search = useSearch();
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** Changes some of the URL's parameters. With `replace` it adds nothing to the browser's history. */
export function setQueryParams(changes: QueryChanges, { replace = false } = {}): void {
  const address = withQuery(location.pathname, changes, location.search);
  if (address !== location.pathname + location.search) navigate(address, { replace });
}

/** Browsers limit how often the URL may change. */
export const URL_DEBOUNCE_MS = 200;

/** Holds a view while it is being moved. When it stops, `writeToUrl` is called and the view is cleared. */
export function useMovingView<View>(writeToUrl: (view: View) => void): ReturnType<typeof useState<View>> {
  const [moving, setMoving] = useState<View>();
  const write = useEffectEvent(writeToUrl);
  useEffect(() => {
    if (!moving) return undefined;
    const timer = setTimeout(() => {
      write(moving);
      setMoving(undefined);
    }, URL_DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [moving]);
  return [moving, setMoving];
}
