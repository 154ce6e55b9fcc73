import type { Element, Station } from '@gwanje/territory';
import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

/** What a diagram shows, as the address bar holds it. With no station it is the first. */
export interface Place {
  station?: string;
  /** The selected element's name and kind, and its station where that is not the one shown. */
  element?: string;
  kind?: string;
  of?: string;
  /** `line` for the whole line, `table` for the station's element table. */
  show?: string;
  /** The middle of the view and its scale; absent while it is fitted. */
  camera?: string;
  /** The ID of the train that is chosen in place of an element, and whether the view follows it. */
  train?: string;
  follow?: string;
}

const KEYS = ['station', 'show', 'of', 'element', 'kind', 'camera', 'train', 'follow'] as const;

export function usePlace(): Place {
  const search = useSearch();
  return useMemo(() => {
    const query = new URLSearchParams(search);
    return Object.fromEntries(KEYS.map((key) => [key, query.get(key) ?? undefined]));
  }, [search]);
}

function withChanges(search: string, changes: Place): string {
  const query = new URLSearchParams(search);
  for (const key of KEYS.filter((key) => key in changes)) {
    const value = changes[key];
    if (value === undefined) query.delete(key);
    else query.set(key, value);
  }
  return `?${query.toString().replaceAll('%2C', ',')}`;
}

/** The address of a place on the live diagram, for links from other screens. */
export const addressOf = (place: Place): string => `/${withChanges('', place)}`;

/** Changes part of the place, without a step in the browser's history. */
export const adjustPlace = (changes: Place): void =>
  navigate(location.pathname + withChanges(location.search, changes), { replace: true });

/** Goes to another place on the same screen, whose other parameters are kept. */
export function goTo(place: Place): void {
  const nothing = Object.fromEntries(KEYS.map((key) => [key, undefined]));
  navigate(location.pathname + withChanges(location.search, { ...nothing, ...place }));
}

export const select = (station?: string, element?: Element): void =>
  adjustPlace({
    of: station === new URLSearchParams(location.search).get('station') ? undefined : station,
    element: element?.name,
    kind: element?.kind,
    train: undefined,
    follow: undefined,
  });

export const selectTrain = ({ id }: { id: string }): void =>
  adjustPlace({ of: undefined, element: undefined, kind: undefined, train: id, follow: undefined });

export const selectedIn = (station: Station | undefined, { element, kind }: Place): Element | undefined =>
  station?.elements.find((each) => each.name === element && (kind ?? each.kind) === each.kind);
