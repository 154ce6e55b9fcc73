import type { Entries, EntryType, StationNumbers, StationStatus } from '@gwanje/contract';

/** A station's known state. Each change makes a new object, so identity shows when to redraw. */
export interface StationReading {
  status: StationStatus;
  /** An element's state byte. Null while it is unknown, or if the station is not watched. */
  raw: (id: number) => number | null;
  ldts: number | null;
  /** The train numbers that the station itself last reported, if any. */
  numbers?: StationNumbers;
}

/** Supplies states, a territory version and a time. The live feed and the replay player implement it. */
export interface RailwaySource {
  /** The territory version that the states belong to. Undefined until it is known. */
  readonly territory: number | undefined;
  /** Epoch milliseconds. */
  now(): number;
  reading(station: string): StationReading;
  /** The ledger's entries of a type. The array is the same until one changes, and is kept while disconnected. */
  entries<Type extends EntryType>(type: Type): readonly Entries[Type][];
  /** Subscribes to these stations' elements, until the returned function is called. */
  watch(stations: readonly string[]): () => void;
  /** The listener is called after any change. */
  subscribe: (listener: () => void) => () => void;
}
