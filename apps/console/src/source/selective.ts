import type { Reading } from './source';

/**
 * Narrows a station's readings to one reader: it gets a new one only when the station's status has changed, or an
 * element that it has looked at. A lamp is then not drawn again for every track.
 */
export function selectively(current: () => Reading): () => Reading {
  let [latest, given]: (Reading | undefined)[] = [];
  let looked = new Map<number, number | null>();
  const raw = (id: number): number | null => {
    const found = latest?.raw(id) ?? null;
    if (!looked.has(id)) looked.set(id, found);
    return found;
  };
  const stands = (was: Reading, now: Reading): boolean =>
    was.status === now.status &&
    was.ldts === now.ldts &&
    was.numbers === now.numbers &&
    [...looked].every(([id, found]) => now.raw(id) === found);

  return () => {
    const [before, now] = [latest, (latest = current())];
    if (given && (now === before || stands(given, now))) return given;
    looked = new Map();
    return (given = { ...now, raw });
  };
}
