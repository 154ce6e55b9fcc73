const MOST_STATIONS = 10_000;

type KeyMaker = (station: string, index: number) => string;

/** A map finds a string that it has met before several times faster than a new one, and rules look up millions. */
export function remembered(make: KeyMaker): KeyMaker {
  const known = new Map<string, Map<number, string>>();
  return (station, index) => {
    let keys = known.get(station);
    if (!keys) {
      if (known.size >= MOST_STATIONS) known.clear();
      known.set(station, (keys = new Map<number, string>()));
    }
    let key = keys.get(index);
    if (key === undefined) keys.set(index, (key = make(station, index)));
    return key;
  };
}
