const MAX_STATIONS = 10_000;

type KeyMaker = (station: string, index: number) => string;

/** Reuses key strings. A Map finds a string with a cached hash several times faster, and rules look up millions. */
export function cacheKeys(make: KeyMaker): KeyMaker {
  const cache = new Map<string, Map<number, string>>();
  return (station, index) => {
    let keys = cache.get(station);
    if (!keys) {
      if (cache.size >= MAX_STATIONS) cache.clear();
      cache.set(station, (keys = new Map<number, string>()));
    }
    let key = keys.get(index);
    if (key === undefined) keys.set(index, (key = make(station, index)));
    return key;
  };
}
