import type { Element, Station } from '@gwanje/territory';
import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';
import type { RecordSubject } from '../navigation/urls';
import type { DiagramTarget } from './layout/scene';

/** What a diagram shows, as kept in the URL's query string. With no `station` it shows the first. */
interface DiagramLocation {
  station?: string;
  /** The selected element's name and kind. `of` is its station, if that is not the one shown. */
  element?: string;
  kind?: string;
  of?: string;
  /** `line` for the whole line, `table` for the station's element table. */
  show?: string;
  /** The centre of the view and its scale. Absent while the view is fitted. */
  camera?: string;
  /** The ID of the selected train, and whether the view follows it. */
  train?: string;
  follow?: string;
}

const KEYS = ['station', 'show', 'of', 'element', 'kind', 'camera', 'train', 'follow'] as const;

export function useDiagramLocation(): DiagramLocation {
  const search = useSearch();
  return useMemo(() => {
    const query = new URLSearchParams(search);
    return Object.fromEntries(KEYS.map((key) => [key, query.get(key) ?? undefined]));
  }, [search]);
}

function withChanges(search: string, changes: DiagramLocation): string {
  const query = new URLSearchParams(search);
  for (const key of KEYS.filter((key) => key in changes)) {
    const value = changes[key];
    if (value === undefined) query.delete(key);
    else query.set(key, value);
  }
  return `?${query.toString().replaceAll('%2C', ',')}`;
}

/** A URL of the live diagram, for links from other screens. */
export const diagramUrl = (target: DiagramLocation): string => `/${withChanges('', target)}`;

export const elementUrl = ({ station, element, kind }: RecordSubject): string =>
  diagramUrl({ station: station ?? undefined, element: element ?? undefined, kind: kind ?? undefined });

/** Changes part of the location without adding to the browser's history. */
export const updateDiagramLocation = (changes: DiagramLocation): void =>
  navigate(location.pathname + withChanges(location.search, changes), { replace: true });

/** Replaces the whole location. The screen and its other parameters stay. */
export function goToDiagramLocation(target: DiagramLocation): void {
  const nothing = Object.fromEntries(KEYS.map((key) => [key, undefined]));
  navigate(location.pathname + withChanges(location.search, { ...nothing, ...target }));
}

export const selectElement = (station?: string, element?: Element): void =>
  updateDiagramLocation({
    of: station === new URLSearchParams(location.search).get('station') ? undefined : station,
    element: element?.name,
    kind: element?.kind,
    train: undefined,
    follow: undefined,
  });

export const selectTrain = ({ id }: { id: string }): void =>
  updateDiagramLocation({ of: undefined, element: undefined, kind: undefined, train: id, follow: undefined });

export const findSelected = (
  station: Station | undefined,
  { element, kind }: DiagramLocation,
): Element | undefined =>
  station?.elements.find((each) => each.name === element && (kind ?? each.kind) === each.kind);

/** A click on a station's name goes to that station. Any other click changes the selection. */
export function selectTarget(target: DiagramTarget | undefined): void {
  if (target && !target.element) goToDiagramLocation({ station: target.station });
  else selectElement(target?.station, target?.element);
}
