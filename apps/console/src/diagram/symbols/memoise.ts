import type { StationReading } from '../../state/railway-source';

export type RawStates = Pick<StationReading, 'raw'>;

/** A pure function of elements' states. */
export type FromStates<Result> = (states: RawStates) => Result;

/** Returns the same result object until one of the states that `compute` read has changed. */
export function memoiseByStates<Result>(compute: FromStates<Result>): FromStates<Result> {
  let last: { read: [id: number, raw: number | null][]; result: Result } | undefined;
  return (states) => {
    if (last?.read.every(([id, raw]) => states.raw(id) === raw)) return last.result;
    const read: [number, number | null][] = [];
    const result = compute({
      raw(id) {
        const raw = states.raw(id);
        read.push([id, raw]);
        return raw;
      },
    });
    last = { read, result };
    return result;
  };
}

/** Computes once for each key, and keeps the result for as long as the key lives. */
export function memoiseByObject<Key extends object, Rest extends unknown[], Result>(
  compute: (key: Key, ...fixedByKey: Rest) => Result,
): (key: Key, ...fixedByKey: Rest) => Result {
  const results = new WeakMap<Key, Result>();
  return (key, ...rest) => {
    if (!results.has(key)) results.set(key, compute(key, ...rest));
    return results.get(key) as Result;
  };
}
