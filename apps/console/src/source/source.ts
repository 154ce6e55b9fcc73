import type { Entries, EntryType, StationNumbers, StationStatus } from '@gwanje/contract';

/** What is known of a station. Each change gives a new object, so that its identity tells when to redraw. */
export interface Reading {
  status: StationStatus;
  /** The element's state byte; null while unknown, and unless the station is watched. */
  raw: (id: number) => number | null;
  ldts: number | null;
  /** The train numbers that the station itself last reported, if it has. */
  numbers?: StationNumbers;
}

/** Where a diagram gets its states, its territory and its time: from the live feed, or from a replay. */
export interface Source {
  /** The version of the territory that the states belong to; undefined until that is known. */
  readonly territory: number | undefined;
  /** In ms since 1970. */
  now(): number;
  reading(station: string): Reading;
  /** The ledger's entries of a type: the same array until one changes. Without a connection, the last known. */
  entries<Type extends EntryType>(type: Type): readonly Entries[Type][];
  /** Asks for the elements of these stations, until the returned function is called. */
  watch(stations: readonly string[]): () => void;
  /** The listener is called after any change. */
  subscribe: (listener: () => void) => () => void;
}
