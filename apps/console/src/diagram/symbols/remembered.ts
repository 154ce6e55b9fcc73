import type { Reading } from '../../source/source';

export type States = Pick<Reading, 'raw'>;

/** Something that follows from elements' states alone. */
export type FromStates<Result> = (states: States) => Result;

/** Gives the very same result for as long as the states that the work looked at stay as they were. */
export function remembered<Result>(work: FromStates<Result>): FromStates<Result> {
  let last: { looked: [id: number, raw: number | null][]; result: Result } | undefined;
  return (states) => {
    if (last?.looked.every(([id, raw]) => states.raw(id) === raw)) return last.result;
    const looked: [number, number | null][] = [];
    const result = work({
      raw(id) {
        const raw = states.raw(id);
        looked.push([id, raw]);
        return raw;
      },
    });
    last = { looked, result };
    return result;
  };
}

/** Works something out once for each object, and keeps it as long as the object lives. */
export function oncePer<Key extends object, Rest extends unknown[], Result>(
  work: (key: Key, ...fixedByKey: Rest) => Result,
): (key: Key, ...fixedByKey: Rest) => Result {
  const results = new WeakMap<Key, Result>();
  return (key, ...rest) => {
    if (!results.has(key)) results.set(key, work(key, ...rest));
    return results.get(key) as Result;
  };
}
