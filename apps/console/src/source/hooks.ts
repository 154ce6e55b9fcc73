import type { Entries, EntryType } from '@gwanje/contract';
import type { Station } from '@gwanje/territory';
import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { get } from '../api/client';
import { UNTIL_IT_COMES } from '../api/queries';
import { useSource, useTerritory } from './context';
import { selectively } from './selective';
import type { Reading } from './source';

const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** The same array for as long as it holds the same items. */
export function useSteady<Item>(items: readonly Item[]): readonly Item[] {
  const kept = useRef(items);
  if (!sameItems(kept.current, items)) kept.current = items;
  return kept.current;
}

/** Watches these stations, and renders again when one of them changes. */
export function useReadings(stations: readonly string[]): ReadonlyMap<string, Reading> {
  const source = useSource();
  const codes = useSteady(stations);
  useEffect(() => source.watch(codes), [source, codes]);
  const read = useMemo(() => {
    let last = new Map<string, Reading>();
    return () => {
      if (codes.some((code) => last.get(code) !== source.reading(code)))
        last = new Map(codes.map((code) => [code, source.reading(code)]));
      return last;
    };
  }, [source, codes]);
  return useSyncExternalStore(source.subscribe, read);
}

/** Watches one station, and renders again when something has changed that was read from it. */
export function useReading(station: string): Reading {
  const source = useSource();
  useEffect(() => source.watch([station]), [source, station]);
  const read = useMemo(() => selectively(() => source.reading(station)), [source, station]);
  return useSyncExternalStore(source.subscribe, read);
}

/** Every station's status is known without watching it. */
export function useIsLive(station: string): boolean {
  const source = useSource();
  return useSyncExternalStore(source.subscribe, () => source.reading(station).status.live);
}

/** The alarms, trains or other entries of the ledger that stand at the source's time. */
export function useEntries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
  const source = useSource();
  return useSyncExternalStore(source.subscribe, () => source.entries(type));
}

const arrived = (results: UseQueryResult<Station>[]): Station[] => results.flatMap(({ data }) => data ?? []);

/** The elements and drawings of those of these stations that have been read so far. */
export function useStations(codes: readonly string[]): readonly Station[] {
  const { version } = useTerritory();
  const results = useQueries({
    queries: codes.map((code) => ({
      queryKey: ['territory', version, code],
      queryFn: () => get<Station>(`/territory/stations/${encodeURIComponent(code)}`, { version }),
      ...UNTIL_IT_COMES,
    })),
  });
  return useSteady(arrived(results));
}

export const useStation = (code: string | undefined): Station | undefined =>
  useStations(code === undefined ? [] : [code])[0];
