import { cacheKeys } from './key-cache';
import type { Element, ElementRef, Route, Signal, Station, Track } from './model';

export const isTrack = (element: Element): element is Track =>
  element.kind === 'track' || element.kind === 'blockTrack';

export const isRoute = (element: Element): element is Route =>
  element.kind === 'route' || element.kind === 'shuntRoute';

export const isSignal = (element: Element): element is Signal => element.kind.endsWith('Signal');

const keyOf = cacheKeys((station, id) => `${station}/${id}`);

export const refKey = ({ station, id }: ElementRef): string => keyOf(station, id);

export const sameRef = (a: ElementRef, b: ElementRef): boolean => a.id === b.id && a.station === b.station;

/** The index of an ID in `station.elements`, or -1. */
function indexOfId({ elements }: Pick<Station, 'elements'>, id: number): number {
  // IDs usually have no gaps, so try the direct offset before a binary search.
  const guess = id - (elements[0]?.id ?? 0);
  if (guess >= 0 && elements[guess]?.id === id) return guess;
  let low = 0;
  let high = elements.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = elements[middle]?.id ?? id;
    if (found === id) return middle;
    if (found < id) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

export const elementById = (station: Pick<Station, 'elements'>, id: number): Element | undefined =>
  station.elements[indexOfId(station, id)];
