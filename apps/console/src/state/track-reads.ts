import type { StationReading } from './railway-source';

/**
 * Wraps a station's readings for one component. It returns a new reading only when the station's status or an element
 * that the component has read changes, so a lamp does not render again for every track.
 */
export function trackReads(current: () => StationReading): () => StationReading {
  let [latest, given]: (StationReading | undefined)[] = [];
  let readStates = new Map<number, number | null>();
  const raw = (id: number): number | null => {
    const found = latest?.raw(id) ?? null;
    if (!readStates.has(id)) readStates.set(id, found);
    return found;
  };
  const isUnchanged = (was: StationReading, now: StationReading): boolean =>
    was.status === now.status &&
    was.ldts === now.ldts &&
    was.numbers === now.numbers &&
    [...readStates].every(([id, found]) => now.raw(id) === found);

  return () => {
    const [before, now] = [latest, (latest = current())];
    if (given && (now === before || isUnchanged(given, now))) return given;
    readStates = new Map();
    return (given = { ...now, raw });
  };
}
