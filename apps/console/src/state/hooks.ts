import type { Entries, EntryType, StationHeading, StationStatus, TerritoryIndex } from '@gwanje/contract';
import type { Station } from '@gwanje/territory';
import { useQueries } from '@tanstack/react-query';
import {
  type Context,
  createContext,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
} from 'react';
import { api } from '../api/client';
import { RETRY_FOREVER } from '../api/query-client';
import { dateAndTime } from '../time/date-time';
import { trackReads } from './track-reads';
import type { RailwaySource, StationReading } from './railway-source';

interface Provided {
  source: RailwaySource;
  territory: TerritoryIndex;
}

export const SourceContext: Context<Provided | null> = createContext<Provided | null>(null);

function useProvided(): Provided {
  const value = useContext(SourceContext);
  if (!value) throw new Error('There is no SourceProvider above this component');
  return value;
}

export const useSource = (): RailwaySource => useProvided().source;
export const useTerritory = (): TerritoryIndex => useProvided().territory;

export const useStationHeading = (code: string): StationHeading | undefined =>
  useTerritory().stations.find((each) => each.code === code);

/**
 * Returns a function from a station's code to its name. A station that is no longer in the territory keeps its code.
 */
export function useStationName(): (code: string | null | undefined) => string {
  const { stations } = useTerritory();
  return useMemo(() => {
    const names = new Map(stations.map(({ code, name }) => [code, name]));
    return (code) => (code ? (names.get(code) ?? code) : '');
  }, [stations]);
}

/** Returns a function that formats a time as 2026-03-01 08:14 in the territory's zone. */
export function useFormatMinute(): (at: number | string) => string {
  const { timeZone } = useTerritory();
  return (at) => dateAndTime(at, timeZone).slice(0, 16);
}

const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** Returns the same array for as long as its items are the same. */
export function useStableArray<Item>(items: readonly Item[]): readonly Item[] {
  const kept = useRef(items);
  if (!sameItems(kept.current, items)) kept.current = items;
  return kept.current;
}

/** Watches these stations, and renders again when any of them changes. */
export function useReadings(stations: readonly string[]): ReadonlyMap<string, StationReading> {
  const source = useSource();
  const codes = useStableArray(stations);
  useEffect(() => source.watch(codes), [source, codes]);
  return useStationMap(codes, wholeReading);
}

/** The feed sends every station's status, so this watches none of them. */
export const useStatuses = (stations: readonly string[]): ReadonlyMap<string, StationStatus> =>
  useStationMap(useStableArray(stations), statusOf);

const wholeReading = (reading: StationReading): StationReading => reading;
const statusOf = ({ status }: StationReading): StationStatus => status;

function useStationMap<Value>(
  codes: readonly string[],
  select: (reading: StationReading) => Value,
): ReadonlyMap<string, Value> {
  const source = useSource();
  const read = useMemo(() => {
    let last = new Map<string, Value>();
    return () => {
      if (codes.some((code) => last.get(code) !== select(source.reading(code))))
        last = new Map(codes.map((code) => [code, select(source.reading(code))]));
      return last;
    };
  }, [source, codes, select]);
  return useSyncExternalStore(source.subscribe, read);
}

/** Watches one station, and renders again only when something that the caller read from it changes. */
export function useReading(station: string): StationReading {
  const source = useSource();
  useEffect(() => source.watch([station]), [source, station]);
  const read = useMemo(() => trackReads(() => source.reading(station)), [source, station]);
  return useSyncExternalStore(source.subscribe, read);
}

/** Needs no watch, because the feed sends every station's status. */
export function useIsLive(station: string): boolean {
  const source = useSource();
  return useSyncExternalStore(source.subscribe, () => source.reading(station).status.live);
}

/** The ledger's entries of one type, such as alarms or trains, at the source's time. */
export function useEntries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
  const source = useSource();
  return useSyncExternalStore(source.subscribe, () => source.entries(type));
}

/** Loads these stations' elements and drawings, and returns those that have arrived. */
export function useStations(codes: readonly string[]): readonly Station[] {
  const { version } = useTerritory();
  const results = useQueries({
    queries: codes.map((code) => ({
      queryKey: ['territory', version, code],
      queryFn: () => api.get('/territory/stations/{code}', { path: { code }, query: { version } }),
      ...RETRY_FOREVER,
    })),
  });
  return useStableArray(results.flatMap(({ data }) => data ?? []));
}

export const useStation = (code: string | undefined): Station | undefined =>
  useStations(code === undefined ? [] : [code])[0];
